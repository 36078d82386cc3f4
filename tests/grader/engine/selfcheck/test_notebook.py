import runpy
import sys
from types import SimpleNamespace

import pytest

from grader.exercise.bank import Bank

CONVOLUTION, CIRCULAR = "ch02/linear_convolution", "ch02/circular_convolution"


@pytest.fixture
def kernel(monkeypatch, capsys):
    """Run cells, and then a check cell, in a handout's folder. Returns what the check printed."""
    imported = {}

    def run(folder, cells, *names):
        monkeypatch.chdir(folder)
        if not imported:
            imported.update(runpy.run_path("check.py"))
        (folder / "cells.py").write_text(cells, encoding="utf-8")
        space = {"__file__": str(folder / "cells.py")}
        exec(compile(cells, space["__file__"], "exec"), space)
        imported["check"](*(space[name] for name in names))
        return " ".join(capsys.readouterr().out.split())

    return run


@pytest.mark.parametrize(
    ("cells", "verdict"),
    [
        (Bank().solution(CONVOLUTION, {}), "passes the public examples"),
        ("def linear_convolution(h, x):\n raise NotImplementedError", "run its cell"),
        ("def linear_convolution(h, x):\n h[:] = 0", "returned nothing"),
        ("def linear_convolution(h, x):\n return object()", "not plain data"),
        ("def linear_convolution(h, x):\n exit()", "ended the program"),
        ("def linear_convolution(h, x):\n\n return x[99999]", "IndexError at line 3 of cells.py"),
        (
            "from numpy import convolve as c\ndef helper(h, x):\n return c(h, x)\n"
            "linear_convolution = lambda h, x: helper(h, x)",
            "calls `numpy.convolve` at line 3",
        ),
        (
            "def linear_convolution(h, x):\n import numpy\n return numpy.convolve(h, x)",
            "calls `numpy.convolve` at line 3",
        ),
    ],
    ids=lambda value: value[:20],
)
def test_verdicts_on_a_live_function(hand_out, kernel, cells, verdict):
    assert verdict in kernel(hand_out("hw1", CONVOLUTION), cells, "linear_convolution")


def test_an_endless_loop_is_stopped(hand_out, kernel):
    cells = (
        "import time\nend = time.monotonic() + 60\n"
        "def circular_convolution(h, x):\n while time.monotonic() < end: pass"
    )
    said = kernel(hand_out("hw1", CIRCULAR, seconds=0.1), cells, "circular_convolution")
    assert "did not finish within its 0.1 s" in said


def test_a_paper_answer_is_checked_for_form_only(hand_out, kernel):
    folder = hand_out("hw1", "ch01/aliased_tone")
    stub = (folder / "hw1.py").read_text(encoding="utf-8")
    assert "not attempted" in kernel(folder, stub, "aliased_tone")
    said = kernel(folder, "def aliased_tone():\n return 1, 2", "aliased_tone")
    assert "FAIL aliased_tone: the form of the answer" in said
    said = kernel(folder, "def aliased_tone():\n return 10, 20, 30", "aliased_tone")
    assert "right form, value NOT checked" in said


def test_the_check_beside_the_notebook_is_used_whichever_was_imported(hand_out, kernel):
    for name, id in (("hw1", CONVOLUTION), ("hw2", CIRCULAR)):
        folder = hand_out(name, id)
        said = kernel(folder, Bank().solution(id, {}), id.partition("/")[2])
        assert said.endswith(f"({id}): passes the public examples")
    assert "knows: circular_convolution" in kernel(folder, "other = 'dft'", "other")


def test_plots_are_shown_in_a_kernel(hand_out, kernel, monkeypatch):
    shown = []
    display = SimpleNamespace(display=lambda data, raw: shown.append(data))
    shell = SimpleNamespace(kernel=object())
    monkeypatch.setitem(sys.modules, "IPython", SimpleNamespace(get_ipython=lambda: shell))
    monkeypatch.setitem(sys.modules, "IPython.display", display)
    cells = "def circular_convolution(h, x):\n return h * x"
    kernel(hand_out("hw1", CIRCULAR), cells, "circular_convolution")
    assert "Stem plot" in shown[0]["image/svg+xml"]
