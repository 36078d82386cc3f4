import pytest

from grader.engine.protocol import Limits, Source, Task
from grader.engine.protocol.interpreter import NEEDS_FULL
from grader.engine.sandbox.interpreter_choice import seems_to_need_scipy

pytestmark = pytest.mark.usefixtures("linux")


def script(code):
    return [Source("work.py", (code,))]


@pytest.mark.parametrize(
    ("code", "heavy"),
    [
        ("from scipy import signal\ndef f(x):\n    return signal.lfilter(1, 1, x)", True),
        ("import scipy.signal as sg\ndef f(x):\n    return sg.lfilter(1, 1, x)", True),
        ("from scipy.fft import (\n    fft,\n)\ndef f(x):\n\treturn fft(x)", True),
        ("from scipy.signal import *", True),
        ("from scipy import signal\ndef f(x):\n    return x\nsignal.lfilter(1, 1, [1])", False),
        ("import numpy as np\ndef f(x):\n    return np.fft.fft(x)", False),
    ],
)
def test_the_guess(code, heavy):
    assert seems_to_need_scipy(script(code)) is heavy


def test_imports_that_no_answer_needs_stay_unloaded(sandbox, value_of):
    code = """
        import sys
        import matplotlib.pyplot as plt
        from scipy import signal
        def f():
            return [name in sys.modules for name in ("numpy", "scipy", "matplotlib")]
        plt.plot(signal.convolve([1], [1]))
    """
    assert value_of(sandbox, code) == [True, False, False]


@pytest.mark.parametrize("module", ["scipy.signal", "matplotlib.pyplot"])
def test_an_import_that_was_not_foreseen_is_free_and_cannot_be_caught(sandbox, module):
    code = (
        "def first():\n    return 1\n"
        "def f():\n"
        f"    try:\n        return __import__({module!r}, fromlist=['_']).__name__\n"
        "    except BaseException:\n        return None"
    )
    assert not seems_to_need_scipy(script(code))
    too_little_to_import = Limits(seconds=0.1, memory_mb=16)
    tasks = [Task(name, ((),), limits=too_little_to_import) for name in ("first", "f", "first")]
    assert [r.outcomes[0].value for r in sandbox.run(script(code), tasks)] == [1, module, 1]


def test_a_ban_holds_for_an_import_that_was_not_foreseen(sandbox):
    code = "from scipy.signal import convolve\nalias = convolve\nf = lambda: alias([1], [1])"
    assert not seems_to_need_scipy(script(code))
    (result,) = sandbox.run(script(code), [Task("f", ((),), ("scipy.signal.convolve",))])
    assert result.outcomes[0].failure.kind == "banned"


def test_the_exit_code_of_a_light_child_is_an_exit_like_any_other(sandbox, ask):
    (result,) = ask(sandbox, f"import os\ndef f():\n    os._exit({NEEDS_FULL})")
    assert result.outcomes[0].failure.kind == "exit"
