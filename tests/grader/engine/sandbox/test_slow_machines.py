"""A slow machine gets longer limits. The answers here work for a set CPU time on any machine."""

from types import SimpleNamespace

import pytest

from grader.engine.protocol import Limits, Task, TaskResult
from grader.engine.sandbox import calibration, supervisor
from grader.engine.sandbox.journal_reader import JournalReader
from grader.engine.sandbox.launch import Usage

pytestmark = pytest.mark.usefixtures("linux")

WORK = """
import os
def work(seconds):
    end = os.times().user + seconds
    while os.times().user < end: sum(range(999))
    return 7
"""


@pytest.mark.parametrize(
    ("slownesses", "value", "factor"),
    [
        ((1,), None, 1),
        ((0.2,), None, 1),
        ((5.9,), 7, 6),
        ((1, 6), 7, 6),  # it slows down after the first calibration
        ((1, 1.1), None, 1),  # noise earns no second try
    ],
)
def test_the_limit_follows_the_machine(sandbox, ask, machine_is, slownesses, value, factor):
    machine_is(*slownesses)
    (result,) = ask(sandbox, WORK, "work", [(0.2,)], seconds=0.06)
    assert (result.outcomes[0].value, sandbox.calibration.factor) == (value, factor)


@pytest.mark.parametrize(("slowness", "value"), [(1, 0), (4, 7)])
def test_so_does_the_time_for_loading(sandbox, value_of, machine_is, slowness, value):
    machine_is(slowness)
    assert value_of(sandbox, f"{WORK}k = 0\nk = work(0.45)\ndef f():\n    return k") == value


def test_an_endless_loop_ends_even_if_the_machine_seems_ever_slower(sandbox, ask, machine_is):
    machine_is(1, 10, 100, 1000)
    (result,) = ask(sandbox, WORK, "work", [(30,)], seconds=0.01)
    assert result.outcomes[0].failure.kind == "timeout"
    assert sandbox.calibration.factor == calibration.MAX_FACTOR


def test_the_factor_falls_again_between_submissions(sandbox, machine_is, monkeypatch):
    machine_is(3, 1)
    sandbox.calibration.refresh()
    sandbox.calibration.refresh()
    assert sandbox.calibration.factor == 3
    monkeypatch.setattr(calibration, "_FRESH_SECONDS", -1)
    sandbox.calibration.refresh()
    assert sandbox.calibration.factor == 1


@pytest.mark.parametrize("tick", [1e-9, 1 / 64], ids=["Linux", "Windows"])
def test_the_slower_kind_of_work_is_measured_on_any_clock(monkeypatch, tick):
    spent = [0.0]

    def taking(seconds):
        return lambda: spent.append(spent.pop() + seconds)

    clock = SimpleNamespace(thread_time=lambda: spent[0] // tick * tick)
    monkeypatch.setattr(calibration, "time", clock)
    monkeypatch.setattr(calibration, "_REFERENCE", {taking(9e-4): 3e-4, taking(1e-3): 5e-4})
    assert calibration.slowness() == pytest.approx(3, rel=0.07)


def test_time_in_the_kernel_is_not_the_students_but_is_bounded():
    reader = JournalReader([Task("f", ((),), limits=Limits(seconds=3, memory_mb=512))])
    reader.loaded = TaskResult("ran")
    clock = supervisor._Clock(3)
    clock.overrun(reader, Usage(0.0))
    assert clock.overrun(reader, Usage(1.0, system_seconds=10)) is None
    assert clock.overrun(reader, Usage(1.0, system_seconds=14)).kind == "timeout"


def test_clearing_memory_does_not_use_up_the_limit(sandbox, ask, machine_is):
    machine_is(1)
    code = """
        import os
        def f():
            zeros, memory = open("/dev/zero", "rb", buffering=0), bytearray(2**24)
            while os.times().system < 0.5: zeros.readinto(memory)
            return 7
    """
    (result,) = ask(sandbox, code, seconds=0.2)
    assert result.outcomes[0].value == 7
