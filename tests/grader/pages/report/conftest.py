from dataclasses import replace

import pytest

from grader.engine.protocol import Frame
from grader.engine.results import (
    CheckResult,
    Diagnosis,
    Example,
    ExerciseResult,
    Panel,
    Series,
    SubmissionResult,
)
from grader.pages.report.entry import ExerciseMark, StudentEntry


@pytest.fixture
def right():
    checks = (CheckResult("real input", True, 10, 10),)
    return ExerciseResult("ch04/dft", "The DFT", "passed", 10, 10, checks)


@pytest.fixture
def wrong():
    panel = Panel("stem", "output", "index", "value", (Series("yours", (0, 1), (1, 2)),))
    diagnosis = Diagnosis(
        "length",
        "`convolve` is one sample short.",
        "too short",
        "convolve",
        "Where does your loop stop?",
        Example("print(convolve([1], [1, 2, 3]))", "[1, 2]", "[1, 2, 3]", "k is 0", (panel,)),
        (Frame("hw1.ipynb", 4, 7, "convolve", "y[k] += h[i]"),),
    )
    checks = (CheckResult("equal lengths", True, 4, 4), CheckResult("x longer", False, 0, 6))
    return ExerciseResult(
        "ch02/conv", "Convolution", "partial", 4, 10, checks, diagnosis, staff_notes=("KEY 42",)
    )


@pytest.fixture
def entry_of():
    def make(*exercises, id="s01", **changes):
        result = SubmissionResult("graded", exercises)
        marks = tuple(ExerciseMark(e.id, e.title, e.max_score, e.score) for e in exercises)
        entry = StudentEntry(
            "hw1", "Homework", id, f"Name {id}", "graded", result, result.score, result.max_score
        )
        return replace(entry, **{"exercises": marks} | changes)

    return make


@pytest.fixture
def project(wrong):
    """Two steps, of which only the second is wrong."""
    checks = (CheckResult("chirp: any", True, 4, 4), CheckResult("detect: any", False, 0, 6))
    found = Diagnosis("known_mistake", "You count sidelobes.", "sidelobes", "detect")
    return replace(wrong, id="case/radar", title="Radar", checks=checks, diagnosis=found)
