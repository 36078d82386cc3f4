"""As on Windows: no fork, Landlock, seccomp, `resource` or interval timer."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import grader
from grader.engine.sandbox import Sandbox

LIKE_WINDOWS = """
import os, signal, faulthandler
for name in ("resource", "fcntl", "landlock", "pyseccomp", "matplotlib"):
    sys.modules[name] = None
for module, name in ((os, "fork"), (signal, "setitimer"), (faulthandler, "register")):
    vars(module).pop(name, None)
"""


@pytest.fixture
def fallback(monkeypatch, cripple):
    cripple(LIKE_WINDOWS)
    monkeypatch.delattr(os, "fork", raising=False)
    with Sandbox() as box:
        yield box


def test_it_says_that_every_protection_is_off(fallback):
    assert fallback.isolation == ()
    assert len(fallback.missing_protections) == 3


def test_it_still_limits_time_and_output_and_survives_a_crash(fallback, ask):
    code = """
        import os, time
        def loop():
            for _ in range(10**9): pass
        def sleep():
            time.sleep(30)
        def crash():
            os._exit(3)
        def big():
            return "x" * 2**21
        def fine():
            return os.getcwd()
    """
    slow = ask(fallback, code, "loop sleep", seconds=0.1)
    *bad, fine = slow + ask(fallback, code, "crash big fine", seconds=60, output_mb=1)
    failures = [result.outcomes[0].failure for result in bad]
    assert [failure.kind for failure in failures] == ["timeout", "timeout", "exit", "output"]
    assert [failures[0].frames[-1].line, failures[2].frames[-1].line] == [3, 7]
    assert not Path(fine.outcomes[0].value).parent.exists()


def test_a_kernel_without_seccomp_is_reported(confined, cripple, value_of):
    cripple("sys.modules['pyseccomp'] = None")
    with Sandbox(preload=False) as box:
        assert value_of(box, "def f(x):\n    return 2 * x", 4) == 8
        assert box.isolation == ("landlock", "rlimits")
        (sentence,) = box.missing_protections
        assert sentence.startswith("Seccomp is off")


def test_it_works_unpacked_under_another_name(tmp_path):
    ours, copy = Path(grader.__file__).parent, tmp_path / "bundled"
    shutil.copytree(ours / "engine", copy / "engine")
    script = """
import sys
sys.modules["grader"] = None
from bundled.engine.protocol import Source, Task
from bundled.engine.sandbox import Sandbox
with Sandbox(preload=False) as box:
    (result,) = box.run([Source("a.py", ("def f(x): return 2 * x",))], [Task("f", ((4,),))])
print(result.outcomes[0].value)
"""
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path).strip() == b"8"
