"""Troubles that would end or stall the test process. Each is bounded even if no limit holds."""

import pytest

from grader.engine.protocol import Limits, Task
from grader.engine.sandbox import Sandbox

LIMITS = Limits(seconds=0.2, memory_mb=64)
TOP = "import ctypes, os, sys, time\ndef down(): return down()"
TROUBLES = [
    ("while time.process_time() < 10: pass", "timeout"),
    ("for _ in range(400): hog.append(bytearray(2**20))", "memory"),
    ("for i in range(3_000_000): hog.append((i, 'x' * 500 + str(i)) if i < 6e5 else 0)", "memory"),
    ("os._exit(0)", "exit"),
    ("sys.exit()", "exit"),
    ("ctypes.string_at(0)", "crash"),
    ("input()", "input"),
    ("breakpoint()", "input"),
    ("down()", "exception"),
]


@pytest.fixture(scope="module")
def sandbox():
    with Sandbox(preload=False, load_seconds=0.2) as sandbox:
        if "rlimits" not in sandbox.isolation:
            pytest.skip("needs resource limits")
        yield sandbox


def tasks(*names):
    return [Task(name, ((),), limits=LIMITS) for name in names]


@pytest.mark.parametrize(("trouble", "kind"), TROUBLES)
def test_trouble_in_a_function_costs_only_that_function(sandbox, sources, trouble, kind):
    cells = [TOP, f"def f():\n    hog = []\n    {trouble}", "def g():\n    return 7"]
    before, hit, after = sandbox.run(sources(cells), tasks("g", "f", "g"))
    assert before.outcomes[0].value == after.outcomes[0].value == 7
    failure = hit.outcomes[0].failure
    assert failure.kind == kind
    assert (failure.frames[0].cell, failure.frames[0].line) == (2, 3)


@pytest.mark.parametrize(("trouble", "kind"), TROUBLES)
def test_trouble_in_scratch_code_costs_nothing(sandbox, sources, trouble, kind):
    needed = f"if True:\n    {trouble}\n    k = 0"
    cells = [TOP, "hog = []\nk = 7", trouble, needed, "def f():\n    return k", trouble]
    cells.append("def g():\n    return 7")
    for result in (results := sandbox.run(sources(cells), tasks("f", "g"))):
        assert result.outcomes[0].value == 7
    assert "cell 4, line 1 was skipped" in results[0].notes[-1]
    assert results[1].notes == ()


def test_megabytes_of_printing_cost_nothing(sandbox, sources):
    work = "import sys\ndef f():\n    for _ in range(5000):\n"
    work += "        print('x' * 9999); sys.stdout.write('x' * 9999)\n    return 7"
    assert sandbox.run(sources(work), tasks("f"))[0].outcomes[0].value == 7
