import itertools
import sys
import textwrap

import pytest

from grader.engine.protocol import Limits, Source, Task
from grader.engine.sandbox import Sandbox, calibration, launch


@pytest.fixture(scope="session")
def sandbox():
    with Sandbox(load_seconds=0.3) as box:
        yield box


@pytest.fixture
def confined(sandbox):
    if sandbox.missing_protections:
        pytest.skip("this machine lacks Landlock or seccomp")
    return sandbox


@pytest.fixture
def ask():
    """Run a script, with one task for each function named."""

    def run(box, code, functions="f", calls=((),), **limits):
        source = Source("work.py", (textwrap.dedent(code).lstrip("\n"),))
        tasks = [Task(name, tuple(calls), limits=Limits(**limits)) for name in functions.split()]
        return box.run([source], tasks)

    return run


@pytest.fixture
def value_of(ask):
    def run(box, code, *arguments):
        (result,) = ask(box, code, calls=[arguments])
        assert result.state == "ran", result
        assert result.outcomes[0].failure is None
        return result.outcomes[0].value

    return run


@pytest.fixture
def cripple(monkeypatch):
    """Make new interpreters run some code first, to take a feature away."""

    def prefix(code):
        monkeypatch.setattr(launch, "_BOOTSTRAP", f"import sys\n{code}\n{launch._BOOTSTRAP}")

    return prefix


@pytest.fixture
def linux():
    if sys.platform != "linux":
        pytest.skip("Linux only")


@pytest.fixture
def machine_is(sandbox, monkeypatch):
    """Have the calibration find each slowness in turn, and the last one from then on."""

    def pretend(*slownesses):
        found = itertools.chain(slownesses, itertools.repeat(slownesses[-1]))
        monkeypatch.setattr(calibration, "slowness", lambda: next(found))
        monkeypatch.setattr(sandbox, "calibration", calibration.Calibration())

    return pretend
