import sys

import pytest

from grader.exercise.step_limit import limited_steps


def test_a_reference_that_runs_on_is_stopped():
    exercise = {"__name__": "exercise slow"}
    exec("def count(n):\n    while n:\n        n -= 1\n    return 'done'", exercise)
    before = sys.gettrace()
    with limited_steps():
        assert exercise["count"](1000) == "done"
    with pytest.raises(TimeoutError), limited_steps():
        exercise["count"](10**6)
    assert sys.gettrace() is before
