"""Calling an answer: values, prints, failures, and what one task leaves for the next."""

import sys
import warnings

import numpy as np
import pytest

from grader.engine.confined.runner import Program
from grader.engine.protocol import Task


def test_arguments_are_the_students_own(value):
    x, xs = np.ones(2), [[1]]
    x.flags.writeable = False
    returned = value("def f(x, xs):\n    x *= 2\n    xs[0].append(2)\n    return x", x, xs)
    assert (returned.tolist(), x.tolist(), xs) == ([2, 2], [1, 1], [[1]])


def test_a_reused_buffer_does_not_alter_earlier_outcomes(load):
    answer = load(
        "import numpy as np\nb = np.zeros(1)\nc = [0]\n"
        "def f(v):\n    b[0] = c[0] = v\n    return b, {'c': c}"
    )
    first = answer.call((1,)).value
    answer.call((2,))
    assert (first[0].tolist(), first[1]) == ([1], {"c": [1]})


def test_a_list_that_holds_itself_is_returned(value):
    returned = value("def f():\n    a = []\n    a += [a, a]\n    return a")
    assert returned[0] is returned


def test_prints_are_not_even_formatted_unless_kept(load, capsys):
    answer = load("class A:\n    __str__ = None\ndef f():\n    print(A())\n    display(A())")
    outcome = answer.call(())
    assert (outcome.failure, outcome.printed, capsys.readouterr().out) == (None, "", "")


def test_the_start_of_the_prints_is_kept(load):
    work = (
        "import sys\ndef f():\n    print(1, 2)\n    sys.stderr.write('e')\n    print('x' * 10**6)"
    )
    assert load(work, keep_prints=True).call(()).printed == "1 2\ne".ljust(2000, "x")


def test_printing_to_a_buffer_still_works(value):
    work = (
        "import io\ndef f():\n    s = io.StringIO()\n    print(7, file=s)\n    return s.getvalue()"
    )
    assert value(work) == "7\n"


@pytest.mark.filterwarnings("error")
def test_warnings_are_ignored(value):
    work = (
        "import warnings, numpy\ndef f():\n    warnings.warn('x')\n    return numpy.log(0), 1 is 1"
    )
    assert value(work) == (-np.inf, True)


def test_needed_scratch_neither_sleeps_nor_shows(value):
    work = """
        import time, matplotlib.pyplot as plt
        for k in range(8):
            time.sleep(-1)  # the real one would raise
            plt.show(1, 2, 3)
        def f():
            return k
    """
    assert value(work) == 7


@pytest.mark.parametrize(
    ("statement", "kind", "name"),
    [
        ("1 / 0", "exception", "ZeroDivisionError"),
        ("input('n? ')", "input", "input"),
        ("sys.stdin.readline()", "input", "input"),
        ("breakpoint()", "input", "breakpoint"),
        ("import pdb; pdb.set_trace()", "input", "breakpoint"),
        ("sys.exit(3)", "exit", "SystemExit"),
        ("exit()", "exit", "SystemExit"),
        ("raise KeyboardInterrupt", "exception", "KeyboardInterrupt"),
        ("raise MemoryError", "memory", "MemoryError"),
        ("f()", "exception", "RecursionError"),
        ("np.linalg.inv(np.zeros((2, 2)))", "exception", "LinAlgError"),
        ("raise type('E', (Exception,), {'__str__': None})", "exception", "E"),
    ],
)
def test_failures_point_at_the_students_line_only(load, statement, kind, name):
    failure = load(["import sys, numpy as np", f"def f():\n    {statement}"]).call(()).failure
    assert (failure.kind, failure.name) == (kind, name)
    assert [(f.cell, f.line, f.function, f.source) for f in failure.frames] == [
        (2, 2, "f", statement)
    ]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("lenght", "length"), ("np.zeroes", "zeros"), ("n", "N"), ("[].apend", "append")],
)
def test_a_typing_slip_gets_a_suggestion(load, typed, meant):
    answer = load(f"import numpy as np\nN = 1\ndef f(length):\n    return {typed}")
    assert answer.call((1,)).failure.message.endswith(f"Did you mean '{meant}'?")


def test_a_raised_recursion_limit_is_honoured(value):
    work = "import sys\nsys.setrecursionlimit(9000)\ndef f(n):\n    return n and 1 + f(n - 1)"
    assert value(work, 5000) == 5000


def test_one_task_leaves_nothing_for_the_next(sources):
    import matplotlib.pyplot as plt

    work = """
        import sys, warnings, builtins, numpy as np, matplotlib.pyplot as plt
        def f():
            np.seterr(all="raise")
            warnings.simplefilter("error")
            sys.stdout = None
            plt.figure()
            np.pi = 3
            np.linalg.norm = np.allclose = builtins.len = lambda *a: 0
            sys.setrecursionlimit(200)
            return np.pi
        def g():
            return np.pi, np.linalg.norm([3, 4]), len("ab")
    """

    def state():
        return np.geterr(), warnings.filters[:], sys.stdout, sys.getrecursionlimit(), np.allclose

    before, figures = state(), plt.get_fignums()
    program = Program(sources(work))
    assert program.load(Task("f", ())).call(()).value == 3
    assert (state(), plt.get_fignums()) == (before, figures)
    assert program.load(Task("g", ())).call(()).value == (3.141592653589793, 5, 2)
