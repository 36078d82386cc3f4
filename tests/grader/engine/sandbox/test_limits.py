"""Trouble in one function, or in scratch code, costs no more than it must."""

import textwrap

import pytest

pytestmark = pytest.mark.usefixtures("linux")

# Each ends by itself, should the limit fail. The offending line is the last.
TROUBLES = {
    "loop": ("timeout", "for _ in range(10**9): pass"),
    "stuck in C": ("timeout", "sum(range(2 * 10**9))"),
    "sleep": ("timeout", "import threading; threading.Event().wait(30)"),
    "one big block": ("memory", "bytearray(300 * 2**20)"),
    "many small blocks": ("memory", "for n in range(10**6): hoard.append(bytes(400))"),
    "os._exit": ("exit", "import os; os._exit(0)"),
    "segfault": ("crash", "import ctypes; ctypes.string_at(0)"),
    "abort": ("crash", "import os; os.abort()"),
}
NEEDS_MEMORY = "def g(n):\n    return len(bytes(20 * 2**20))\n"


@pytest.mark.parametrize(("kind", "line"), TROUBLES.values(), ids=TROUBLES)
def test_trouble_costs_only_the_rest_of_its_task(sandbox, ask, kind, line):
    code = f"hoard = []\ndef f(n):\n    if n == 1:\n        {line}\n    return n\n{NEEDS_MEMORY}"
    calls = [(0,), (1,), (2,)]
    seconds = 0.1 if kind == "timeout" else 5
    before, hit, after = ask(sandbox, code, "g f g", calls, seconds=seconds, memory_mb=32)
    assert [outcome.value for outcome in before.outcomes + after.outcomes] == [20 * 2**20] * 6
    first, second, third = hit.outcomes
    assert (first.value, first.failure) == (0, None)
    assert second.failure == third.failure
    assert second.failure.kind == kind
    assert (second.failure.frames[-1].file, second.failure.frames[-1].line) == ("work.py", 4)


@pytest.mark.parametrize("line", [line for _, line in TROUBLES.values()], ids=TROUBLES)
def test_trouble_in_a_top_level_statement_costs_nothing(sandbox, ask, line):
    code = (
        f"hoard = []\ndef scratch():\n    {line}\n    return 1\n"
        f"gain = 2\ngain = scratch()\ndef f(n):\n    return gain * n\n{NEEDS_MEMORY}"
    )
    first, second = ask(sandbox, code, "f g", [(3,)], memory_mb=32)
    assert first.outcomes[0].value == 6
    assert first.notes
    assert second.outcomes[0].value == 20 * 2**20


@pytest.mark.parametrize("rounds", [1, 20])
def test_catching_the_time_limit_does_not_help(sandbox, ask, rounds):
    code = f"""
        def f():
            for _ in range({rounds}):
                try:
                    for _ in range(10**8): pass
                except BaseException:
                    pass
            return 1
    """
    (result,) = ask(sandbox, code, seconds=0.05)
    assert result.outcomes[0].failure.kind == "timeout"


def test_loading_has_its_own_time_and_so_has_each_task(sandbox, ask, machine_is):
    machine_is(1)
    code = """
        import os
        def burn():
            end = os.times().user + 0.1
            while os.times().user < end: sum(range(999))
            return 1
        one = burn()
        def f():
            return one + burn()
    """
    results = ask(sandbox, code, "f f", seconds=0.17)
    assert [result.outcomes[0].value for result in results] == [2, 2]


def test_restarts_are_bounded(sandbox, ask):
    code = "import os\n" + "".join(f"a{n} = os._exit(0)\n" for n in range(40))
    code += f"def f():\n    return {' + '.join(f'a{n}' for n in range(40))}\ndef g():\n    return 1"
    first, second = ask(sandbox, code, "f g")
    assert (first.state, first.failure.kind) == ("broken", "exit")
    assert second.outcomes[0].value == 1


def test_output_is_limited_over_all_calls(sandbox, ask):
    code = "import numpy as np\ndef f(n):\n    return np.zeros(n)"
    (result,) = ask(sandbox, code, calls=[(100_000,), (100_000,), (3,)], output_mb=1)
    assert [o.failure and o.failure.kind for o in result.outcomes] == [None, "output", None]


def test_values_that_are_not_plain_cost_one_call(sandbox, ask):
    code = "def f(n):\n    return object() if n == 2 else (1 / n for _ in range(2))"
    (result,) = ask(sandbox, code, calls=[(2,), (0,), (1,)])
    odd, raised, good = result.outcomes
    assert (odd.failure.kind, odd.failure.name) == ("unsupported", "object")
    assert (raised.failure.kind, raised.failure.name) == ("exception", "ZeroDivisionError")
    assert good.value == [1.0, 1.0]


@pytest.mark.parametrize(
    ("kind", "line"),
    [
        ("output", "for n in range(1100): open(str(n), 'w').close()"),
        ("output", "for n in 'abc': open(n, 'w').truncate(30 * 2**20)"),
        ("memory", "for n in range(140): threading.Thread(target=time.sleep, args=(9,)).start()"),
    ],
)
def test_files_and_threads_are_limited(sandbox, ask, kind, line):
    code = f"import threading, time\ndef f():\n    threading.stack_size(2**17)\n    {line}\n"
    (result,) = ask(sandbox, code + "    time.sleep(9)")
    assert result.outcomes[0].failure.kind == kind


def test_a_thread_left_running_does_not_reach_the_next_task(sandbox, ask):
    code = """
        import threading, time
        def f():
            threading.Thread(target=time.sleep, args=(9,)).start()
            return threading.active_count()
    """
    assert [result.outcomes[0].value for result in ask(sandbox, code, "f f")] == [2, 2]


@pytest.mark.parametrize(
    "forgery",
    [
        "b'nonsense'",
        "b'\\x06\\xff\\xff\\xff\\xff'",  # a value of 4 GB
        "b'\\x06\\x01\\0\\0\\0?'",  # a value that does not decode
        "b'\\x07\\x01\\0\\0\\0N'",  # a failure without fields
        "b'\\x01\\0\\0\\0\\0'",  # no such kind of record
        "b'\\x03\\0\\0\\0\\0'",  # a request for another try
    ],
)
def test_a_forged_reply_is_the_students_crash(sandbox, ask, forgery):
    code = textwrap.dedent(f"""
        import os
        def f():
            for descriptor in range(3, 64):
                try: os.write(descriptor, {forgery})
                except OSError: pass
        def g():
            return 1
    """)
    first, second = ask(sandbox, code, "f g")
    assert first.outcomes[0].failure.kind == "crash"
    assert second.outcomes[0].value == 1


def test_erasing_the_reply_is_not_mistaken_for_our_fault(sandbox, ask):
    code = """
        import os
        def f():
            for descriptor in range(3, 64):
                try: os.ftruncate(descriptor, 0)
                except OSError: pass
            os._exit(1)
    """
    (result,) = ask(sandbox, code)
    assert (result.failure or result.outcomes[0].failure).kind == "exit"
