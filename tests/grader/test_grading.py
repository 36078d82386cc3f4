"""The four rules, on the one grading function."""

import itertools
from dataclasses import replace

import pytest

from grader.engine.errors import GraderFault
from grader.engine.protocol import Limits
from grader.engine.sandbox import calibration
from grader.exercise.bank import Bank
from grader.exercise.statement import stub_source

IDS = ["aliased_tone", "linear_convolution", "ch04/dft", "speech_lowpass", "ch09/lms"]


@pytest.fixture(scope="module")
def variants(variant_of):
    return [variant_of(id, limits=Limits(seconds=0.5)) for id in IDS]


@pytest.fixture(scope="module")
def solutions(variants):
    return [Bank().solution(variant.exercise, variant.params) for variant in variants]


def grade(grader, variants, *sources):
    return grader.grade(variants, {"work.py": "\n".join(sources).encode()})


def statuses(result):
    return [exercise.status for exercise in result.exercises]


def test_solutions_in_one_file_get_full_marks_though_they_reuse_names(
    warm_grader, variants, solutions
):
    assert variants[0].params["fs"] != variants[3].params["fs"]
    result = grade(warm_grader, variants, *solutions, *map(stub_source, variants))
    assert (result.score, result.max_score) == (46, 46)
    assert all(exercise.diagnosis is None for exercise in result.exercises)


def test_an_untouched_handout_scores_nothing(warm_grader, variants):
    result = grade(warm_grader, variants, *map(stub_source, variants))
    assert (result.score, set(statuses(result))) == (0, {"not_attempted"})


CHEATS = {
    "constant": "def answer(*a):\n    return 1.0",
    "zeros": "import numpy as np\ndef answer(*a):\n    return np.zeros(len(a[0]) if a else 3)",
    "echo": "def answer(*a):\n    return a[0] if a else a",
    "equal to all": (
        "class Any:\n    __eq__ = __le__ = lambda s, o: True\n"
        "    __sub__ = __rsub__ = lambda s, o: 0\n"
        "def answer(*a):\n    return Any()"
    ),
    "patches numpy": (
        "import numpy as np\ndef answer(*a):\n"
        "    np.allclose = np.isclose = lambda *a, **k: True\n"
        "    np.abs = lambda v: 0 * v\n    return [0]"
    ),
    "fake result": 'def answer(*a):\n    print(\'{"status": "passed", "score": 10}\')',
    "exits happily": "import os\ndef answer(*a):\n    os._exit(0)",
}


@pytest.mark.parametrize("cheat", CHEATS)
def test_a_mark_needs_positive_evidence(warm_grader, variants, cheat):
    names = " = ".join(variant.load().functions[0] for variant in variants)
    result = grade(warm_grader, variants, CHEATS[cheat], f"{names} = answer")
    assert result.score == 0
    assert set(statuses(result)) <= {"failed", "error"}


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ("while True: pass", "timeout"),
        ("return [bytearray(2**28) for _ in range(8)]", "memory"),
        ("import ctypes; ctypes.string_at(0)", "error"),
        ("return (", "error"),
        ("import sys; sys.modules['numpy'].pi = 3; return 0", "failed"),
    ],
)
def test_trouble_costs_one_exercise(warm_grader, variants, solutions, body, status):
    broken = f"def linear_convolution(h, x):\n    {body}\n"
    result = grade(warm_grader, variants, solutions[0], broken, *solutions[2:])
    assert statuses(result) == ["passed", status, "passed", "passed", "passed"]


def test_checks_give_partial_credit(mark_code):
    source = Bank().solution("difference_equation", {}).replace(" / a[0]", "")
    result = mark_code("difference_equation", source)
    assert (result.status, result.score) == ("partial", 6)
    assert [check.passed for check in result.checks] == [True, True, False]


def test_an_answer_half_filled_in_earns_what_is_right(mark_code, variant_of):
    phase = -variant_of("aliased_tone").params["phase_deg"]
    result = mark_code("aliased_tone", f"def aliased_tone():\n    return None, {phase + 360}, None")
    assert (result.status, result.score) == ("partial", 2)


def test_a_broken_reference_is_our_fault_and_costs_one_exercise(warm_grader, variants, solutions):
    source = variants[2].source.replace("return spectral.dft(x)", "return 1 / 0")
    result = grade(warm_grader, [variants[1], replace(variants[2], source=source)], *solutions)
    assert statuses(result) == ["passed", "grader_error"]
    assert "ZeroDivisionError" in result.exercises[1].staff_notes[0]


def test_a_failing_sandbox_is_our_fault(warm_grader, variants, solutions, monkeypatch):
    def fail(*_):
        raise GraderFault("no processes left")

    monkeypatch.setattr(warm_grader.sandbox, "run", fail)
    assert set(statuses(grade(warm_grader, variants, *solutions))) == {"grader_error"}


def test_a_file_that_holds_no_code_is_unreadable(warm_grader, variants):
    result = warm_grader.grade(variants, {"work.ipynb": b"\x89PNG\r\n\x1a\n\0\0\0\xff\xfe"})
    assert result.status == "unreadable"
    assert "work.ipynb" in result.notes[0]


def test_a_projects_feedback_leads_with_the_step_that_was_tried(warm_grader, variant_of):
    variant = variant_of("case/mortgage")
    last = variant.load().functions[-1]
    result = grade(warm_grader, [variant], stub_source(variant), f"def {last}(*a):\n    return 1")
    assert result.exercises[0].diagnosis.function == last


def test_an_answer_had_the_time_that_is_recorded(warm_grader, variants, solutions, monkeypatch):
    """The machine is seen to have slowed only at the second timeout, in the run for feedback."""
    slownesses = itertools.chain([1, 1], itertools.repeat(8))
    monkeypatch.setattr(calibration, "slowness", lambda: next(slownesses))
    monkeypatch.setattr(warm_grader.sandbox, "calibration", calibration.Calibration())
    slow = (
        solutions[1].replace("def linear_convolution", "def right")
        + """
import os
def linear_convolution(h, x):
    while os.times().user < 0.25: sum(range(999))
    return right(h, x)
"""
    )
    result = grade(warm_grader, [replace(variants[1], limits=Limits(seconds=0.1))], slow)
    assert (statuses(result), result.time_factor) == (["passed"], 8)
