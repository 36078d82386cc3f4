from textwrap import dedent

import pytest

from grader.engine.confined.runner import Program
from grader.engine.protocol import Source, Task


def _sources(work):
    """A string is a script, a list is a notebook's cells, and a dict holds several files."""
    if not isinstance(work, dict):
        work = {"hw.py" if isinstance(work, str) else "hw.ipynb": work}
    return [
        Source(name, (dedent(text).lstrip("\n"),))
        if isinstance(text, str)
        else Source(name, tuple(text), notebook=True)
        for name, text in work.items()
    ]


@pytest.fixture
def sources():
    return _sources


@pytest.fixture
def load():
    def load(work, function="f", **options):
        return Program(_sources(work)).load(Task(function, (), **options))

    return load


@pytest.fixture
def value(load):
    """What the answer returns; the test fails if it does not run."""

    def value(work, *arguments, **options):
        answer = load(work, **options)
        assert answer.result.state == "ran", answer.result
        outcome = answer.call(arguments)
        assert outcome.failure is None, (outcome.failure, answer.result.notes)
        return outcome.value

    return value
