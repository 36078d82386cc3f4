import os
import subprocess
import sys

import pytest

from grader.engine.marking.portable import freeze
from grader.engine.selfcheck import terminal
from grader.exercise.bank import Bank

CONVOLUTION, CIRCULAR = "ch02/linear_convolution", "ch02/circular_convolution"
PAPER = "ch01/aliased_tone"


def run_check(folder, *arguments, before="", **environment):
    """As a student would, in an interpreter that can import nothing of ours."""
    driver = (
        "import os, runpy, sys\n"
        "sys.modules['grader'] = sys.modules['fdsp_course'] = None\n"
        f"{before}\n"
        "runpy.run_path('check.py', run_name='__main__')"
    )
    return subprocess.run(
        [sys.executable, "-c", driver, *arguments],
        cwd=folder,
        env=os.environ | environment,
        capture_output=True,
        encoding="cp1252",
        timeout=300,
    )


def test_right_work_passes_with_its_helper_and_earns_no_marks(hand_out):
    folder = hand_out("hw1", CONVOLUTION, PAPER)
    helper = Bank().solution(CONVOLUTION, {}).replace("def linear_convolution", "def work")
    (folder / "tools.py").write_text(helper, encoding="utf-8")
    (folder / "hw1.py").write_text(
        "from tools import work\n"
        "def linear_convolution(h, x):\n    return work(h, x)\n"
        "def aliased_tone():\n    return 1, 2, 3\n",
        encoding="utf-8",
    )
    (folder / "hw1.ipynb").touch()  # newer, but untouched
    done = run_check(folder)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.startswith("Checking hw1.py, tools.py\n")
    assert "(ch02/linear_convolution): passes the public examples" in done.stdout
    assert "(ch01/aliased_tone): right form, value NOT checked" in done.stdout
    assert " / " not in done.stdout


def test_wrong_work_without_fork_on_a_windows_console(hand_out):
    folder = hand_out("hw1", CONVOLUTION, CIRCULAR, seconds=0.4)
    (folder / "mine.py").write_text(
        "import numpy as np\n"
        "def linear_convolution(h, x):\n"
        "    print('2π ω 雨')\n"
        "    return sum(np.pad(a * x, (i, len(h) - 1 - i)) for i, a in enumerate(h))[:-1]\n"
        "def circular_convolution(h, x):\n"
        "    while True: pass\n",
        encoding="utf-8",
    )
    done = run_check(folder, "mine.py", before="del os.fork", PYTHONIOENCODING="cp1252")
    assert (done.returncode, done.stderr) == (1, "")
    assert "lacks one sample" in " ".join(done.stdout.split())
    assert "2pi omega \\u96e8" in done.stdout
    assert "(ch02/circular_convolution): did not finish" in done.stdout


def test_missing_numpy_gets_one_line(hand_out):
    done = run_check(hand_out("hw1", CIRCULAR), before="sys.modules['numpy'] = None")
    assert done.returncode == 2
    assert done.stderr.endswith("-m pip install numpy\n")
    assert done.stderr.count("\n") == 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["gone.py"], "Cannot read gone.py: no such file"),
        (["."], "it is a folder"),
        (["scan.py"], "is a PDF"),
        ([], "Neither hw1.ipynb nor hw1.py"),
    ],
)
def test_nothing_to_check_gets_one_line(tmp_path, monkeypatch, capsys, arguments, cause):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "scan.py").write_bytes(b"%PDF-1.7")
    assert terminal.main(arguments, tmp_path, "hw1", freeze([])) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
