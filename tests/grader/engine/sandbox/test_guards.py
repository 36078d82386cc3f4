"""What student code cannot do: for both kinds of install, as root and as an ordinary user."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import numpy as np
import pytest

from grader.engine.sandbox import Sandbox

CHECKOUT = Path(__file__).parents[4]
LIBRARIES = Path(np.__file__).parents[1]
NOBODY = 65534


@pytest.fixture
def public_folder():
    """Unlike tmp_path, it can be reached by another user."""
    with tempfile.TemporaryDirectory() as name:
        Path(name).chmod(0o755)
        yield Path(name)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    from hatchling.builders.wheel import WheelBuilder

    folder = tmp_path_factory.mktemp("wheel")
    return next(WheelBuilder(str(CHECKOUT)).build(directory=str(folder), versions=["standard"]))


@pytest.fixture(scope="module")
def public_python():
    """An interpreter that `nobody` can run with our libraries; ours may lie under /root."""
    check = f"import sys; sys.path.append({str(LIBRARIES)!r}); import numpy"
    for python in (sys.executable, "/usr/bin/python3"):
        try:
            subprocess.run([python, "-c", check], user=NOBODY, check=True, capture_output=True)
        except (OSError, subprocess.CalledProcessError):
            continue
        return python
    pytest.skip("no interpreter here is open to other users")


@pytest.mark.parametrize("user", ["root", "ordinary"])
@pytest.mark.parametrize("install", ["editable", "wheel"])
def test_guards(confined, public_folder, request, install, user):
    if user == "root" and os.getuid() != 0:
        pytest.skip("not running as root")
    root = CHECKOUT
    if install == "wheel":
        root = public_folder / "site-packages"
        with zipfile.ZipFile(request.getfixturevalue("wheel")) as archive:
            archive.extractall(root)
    python, identity = sys.executable, {}
    if user == "ordinary" and os.getuid() == 0:
        python = request.getfixturevalue("public_python")
        identity = {"user": NOBODY, "group": NOBODY, "extra_groups": []}
        for path in (public_folder, *public_folder.rglob("*")):
            os.chown(path, NOBODY, NOBODY)
    driver = shutil.copy(Path(__file__).with_name("guard_driver.py"), public_folder)
    done = subprocess.run(
        [python, driver, public_folder],
        env={"PYTHONPATH": f"{root}:{LIBRARIES}", "OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        encoding="utf-8",
        timeout=300,
        **identity,
    )
    assert done.returncode == 0, done.stderr
    report = json.loads(done.stdout)
    assert (report["uid"] == 0) == (user == "root")
    assert Path(report["package"]) == root / "grader"
    assert report["isolation"] == ["landlock", "seccomp", "rlimits"]
    assert report["allowed"] == "done"
    assert {name: said for name, said in report["free"].items() if said != "done"} == {}
    refusals = ("PermissionError", "OSError", "ModuleNotFound", "KeyError", "AssertionError")
    assert {
        n: said for n, said in report["confined"].items() if not said.startswith(refusals)
    } == {}


def test_root_keeps_no_capabilities(confined, value_of, tmp_path, monkeypatch):
    if os.getuid() != 0:
        pytest.skip("not running as root")
    code = """
import os
def f():
    os.close(os.open("locked", os.O_CREAT, 0))
    try:
        return open("locked").close() or "read"
    except PermissionError:
        return "refused"
"""
    assert value_of(confined, code) == "refused"
    monkeypatch.chdir(tmp_path)
    exec(code, scope := {})
    assert scope["f"]() == "read"


@pytest.mark.parametrize("run_as", [(NOBODY, NOBODY), None])
def test_without_landlock_root_can_drop_to_another_user(
    confined, public_folder, request, cripple, monkeypatch, value_of, run_as
):
    if os.getuid() != 0:
        pytest.skip("not running as root")
    monkeypatch.setattr(sys, "executable", request.getfixturevalue("public_python"))
    cripple("sys.modules['landlock'] = None")
    secret = public_folder / "secret"
    secret.touch(0o600)
    code = """
        import os
        def f(path):
            open("mine", "w").close()
            return os.getuid(), os.access(path, os.R_OK)
    """
    with Sandbox(preload=False, run_as=run_as) as box:
        assert value_of(box, code, str(secret)) == ((NOBODY, False) if run_as else (0, True))
        assert box.isolation == ("seccomp", "rlimits", "user")[: 3 if run_as else 2]
        (sentence,) = box.missing_protections
        assert sentence.startswith("Landlock is off")
