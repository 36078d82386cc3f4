"""Whatever a function returns, it gets a mark and feedback: never a grader fault."""

import functools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra import numpy as arrays

from grader.engine.results import SubmissionResult
from grader.exercise.bank import Bank
from grader.exercise.cases import graded_problem
from grader.exercise.parameters import draw_variant
from grader.pages.report import StudentEntry, student_page
from grader.pages.report.entry import ExerciseMark
from grader.validate.runners import mark_function

SHAPES = arrays.array_shapes(min_dims=0, max_dims=2, min_side=0, max_side=6)
VALUES = st.recursive(
    st.none()
    | st.booleans()
    | st.sampled_from([0, -1, 10**400, "lowpass", {}])
    | st.floats()
    | st.complex_numbers()
    | arrays.arrays(st.sampled_from([float, complex, int, bool]), SHAPES),
    lambda inner: st.lists(inner, max_size=6) | st.tuples(inner, inner),
    max_leaves=8,
)
SPOILERS = st.sampled_from([np.nan, np.inf, 0, 1e300, 1e-300, 1j, -1])


@functools.cache
def problem_of(id):
    return graded_problem(draw_variant(Bank().get(id), "odd values"))


def spoilt(value, factor):
    """The right form with wrong numbers, which gets further than a value of the wrong form."""
    if isinstance(value, tuple | list):
        return tuple(spoilt(item, factor) for item in value)
    with np.errstate(all="ignore"):
        return value if value is None or isinstance(value, str) else value * factor


def check(id, value, factor):
    problem = problem_of(id)
    for question in problem.questions:
        mistake = question.mistakes[0].output
        for output in (
            lambda _: value,
            lambda case, m=mistake: spoilt(m(case), factor),
        ):
            result, _ = mark_function(output, problem, question)
            assert result.status != "grader_error", result.staff_notes
            assert not any("feedback failed" in note for note in result.staff_notes), result
            whole, marks = SubmissionResult("graded", (result,)), (ExerciseMark(id, id, 10, 0),)
            entry = StudentEntry("hw", "hw", "s", "s", "graded", whole, 0, 10, marks)
            assert "nan," not in student_page(entry).partition("<svg")[2].partition("</svg")[0]


@settings(max_examples=60)
@given(
    st.sampled_from(["ch04/dft", "ch09/lms", "aliased_tone", "speech_lowpass"]), VALUES, SPOILERS
)
def test_odd_values(id, value, factor):
    check(id, value, factor)


@pytest.mark.sweep
@pytest.mark.parametrize("id", Bank().ids())
@settings(max_examples=12)
@given(value=VALUES, factor=SPOILERS)
def test_odd_values_in_the_whole_bank(id, value, factor):
    check(id, value, factor)


def test_a_long_string_among_numbers_is_refused_without_widening_them():
    problem = problem_of("ch04/dft")
    value = [1.0] * 2000 + ["x" * 50_000]
    result, _ = mark_function(lambda _: value, problem, problem.questions[0])
    assert "holds text" in result.diagnosis.message
