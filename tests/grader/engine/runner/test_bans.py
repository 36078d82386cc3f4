import pytest

from grader.engine.confined.runner import Program, resolve_ban
from grader.engine.protocol import Task

BANS = ("numpy.convolve", "numpy.fft", "scipy.fft", "scipy.signal.lfilter", "numpy.add")
TOP = "import functools, importlib, sys, scipy, numpy as np\nimport scipy.signal\n"


def answer_returning(expression, setup=""):
    return f"{TOP}{setup}\ndef f(x):\n    return {expression}"


@pytest.mark.parametrize(
    ("expression", "setup", "listed"),
    [
        ("np.convolve(x, x)", "", "numpy.convolve"),
        ("c(x, x)", "from numpy import convolve as c", "numpy.convolve"),
        ("convolve(x, x)", "from numpy import *", "numpy.convolve"),
        ("convolve(x, x)", "from pylab import *", "numpy.convolve"),
        ("g(x)", "def g(x, c=np.convolve): return c(x, x)", "numpy.convolve"),
        ("p(x)", "p = functools.partial(np.convolve, [1])", "numpy.convolve"),
        ("np._core.numeric.convolve(x, x)", "", "numpy.convolve"),
        ("np.convolve.__wrapped__(x, x)", "", "numpy.convolve"),
        ("eval('np.convolve(x, x)')", "", "numpy.convolve"),
        ("__import__('numpy').convolve(x, x)", "", "numpy.convolve"),
        ("importlib.import_module('numpy').convolve(x, x)", "", "numpy.convolve"),
        ("sys.modules['numpy'].convolve(x, x)", "", "numpy.convolve"),
        ("np.apply_along_axis(np.convolve, 0, x, x)", "", "numpy.convolve"),
        ("(np.convolve(x, x) for _ in x)", "", "numpy.convolve"),
        ("np.fft.rfft(x)", "", "numpy.fft"),
        ("fft(x)", "from numpy.fft._pocketfft import fft", "numpy.fft"),
        ("scipy.fft.dct(x)", "", "scipy.fft"),
        ("s.lfilter(x, 1.0, x)", "import scipy.signal as s", "scipy.signal.lfilter"),
        ("np.add.reduce(x)", "", "numpy.add"),
    ],
)
def test_a_ban_holds_by_every_route(load, expression, setup, listed):
    work = answer_returning(expression, setup)
    assert load(work).call(([1, 2],)).failure is None
    failure = load(work, banned=BANS).call(([1, 2],)).failure
    assert (failure.kind, failure.name, failure.frames[0].source) == (
        "banned",
        listed,
        f"return {expression}",
    )


@pytest.mark.parametrize(
    "work",
    [
        "import numpy as np\nf = np.convolve",
        "from numpy import convolve as f",
        {
            "hw.py": "import m\ndef f(h, x): return m.c(h, x)",
            "m.py": "from numpy import *\nc = convolve",
        },
        "def f(h, x):\n try:\n  import numpy\n  numpy.convolve(h, x)\n except:\n  return 1",
    ],
)
def test_aliases_modules_and_catching_do_not_lift_it(load, work):
    outcome = load(work, banned=BANS).call(([1], [1]))
    assert (outcome.value, outcome.failure.kind) == (None, "banned")


@pytest.mark.parametrize(
    ("expression", "setup", "expected"),
    [
        ("np.polymul(x, x)", "", [1, 4, 4]),
        ("scipy.signal.freqz(x, worN=2, whole=True)[1].real", "", [3, -1]),
        ("np.fft.fftshift(x)", "", [2, 1]),
        ("[scipy.fft.next_fast_len(13), *np.fft.fftfreq(2)]", "", [14, 0, -0.5]),
        ("table", "table = np.convolve([1, 1], [1, 1])", [1, 2, 1]),
        ("np.array(x) + x", "", [2, 4]),
        ("convolve(x)", "def convolve(x): return x", [1, 2]),
    ],
)
def test_what_a_ban_spares(value, expression, setup, expected):
    assert list(value(answer_returning(expression, setup), [1, 2], banned=BANS)) == expected


def test_a_ban_ends_with_its_call_and_its_task(sources):
    program = Program(sources(answer_returning("x and np.convolve(x, x)[0]")))
    banned, free = program.load(Task("f", (), BANS)), program.load(Task("f", ()))
    assert banned.call(([2],)).failure.kind == "banned"
    assert banned.call(([],)).failure is None
    assert free.call(([2],)).value == 4


def test_a_builtin_can_be_banned(load):
    failure = load("def f(x): return sum(x)", banned=("builtins.sum",)).call(([1],)).failure
    assert failure.kind == "banned"


@pytest.mark.parametrize(
    "name", ["numpy.convolv", "nosuch.f", "numpy.pi", "", "convolve", "numpy.ndarray.dot", "numpy."]
)
def test_a_ban_on_nothing_is_refused(name):
    with pytest.raises(ValueError, match="Cannot ban"):
        resolve_ban(name)
