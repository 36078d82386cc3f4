import textwrap

import pytest

from grader.exercise.bank import Bank
from grader.exercise.parameters import draw_variant
from grader.exercise.variant import practice_seed
from grader.grading import Grader


@pytest.fixture(scope="session")
def warm_grader():
    with Grader() as grader:
        yield grader


@pytest.fixture(scope="session")
def variant_of():
    bank = Bank()

    def draw(id, seed=0, **options):
        exercise = bank.get(id)
        return draw_variant(exercise, practice_seed(seed, exercise.id), **options)

    return draw


@pytest.fixture(scope="session")
def mark_code(warm_grader, variant_of):
    """The result of one exercise for some source text, through the real sandbox."""

    def mark(id, source, **options):
        files = {"work.py": ("import numpy as np\n" + textwrap.dedent(source)).encode()}
        (result,) = warm_grader.grade([variant_of(id, **options)], files).exercises
        return result

    return mark
