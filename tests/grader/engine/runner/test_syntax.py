"""Syntax errors, and what Jupyter accepts although Python does not."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.engine.confined.runner import Program
from grader.engine.protocol import Source, Task

BEFORE = 'def a():\n    """One."""\n    return 1\n'
AFTER = 'K = 2\n@staticmethod\ndef b():\n    """Two."""\n    return K\n'


@pytest.mark.parametrize(
    ("broken", "line"),
    [
        ("def f(x)\n    return x", 1),
        ("def f(x:\n    return x", 1),
        ("Def f(x):\n    return x", 1),
        ("def f(x):\n    y = (x +\n    return y", 2),
        ("def f(x):\n    return [x,", 2),
        ("def f(x):\n    return 'x", 2),
        ('def f(x):\n    """Doc\n    return x', 2),
        ("def f(x):\n    y = x\n      return y", 3),
        ("def f(x):\n    y = x\nreturn y", 3),
        ("def f(x):\n    y = x\nz = y\n    return z", 4),
        ("def f(x):\nreturn x", 1),
        ("def f(x):\n    print x", 2),
        ("def f(x):\n    break", 2),
        ("def f(x):\n    return x \\", 2),
        ("def f(x):\n    return x \u2212 1", 2),
        ("def f(x):\n    return x\0", 1),
        ("def f(x):\n    return " + "(" * 300, 2),
        ("f = lambda x: x +", 1),
    ],
)
def test_a_syntax_error_costs_one_function(load, value, broken, line):
    text = f"{BEFORE}{broken}\n{AFTER}"
    for work, cell in ((text, None), (["", text], 2)):
        assert (value(work, function="a"), value(work, function="b")) == (1, 2)
        result = load(work).result
        assert (result.state, result.failure.kind) == ("broken", "syntax")
        (frame,) = result.failure.frames
        assert (frame.cell, frame.line) == (cell, 3 + line)


@pytest.mark.parametrize(
    "scratch", ["print(a(", "x = [1,", "'''", "pip install numpy", " print(a())", "else:", ")"]
)
def test_broken_scratch_costs_nothing(load, scratch):
    for name, expected in (("a", 1), ("b", 2)):
        answer = load(f"{BEFORE}{scratch}\n{AFTER}", name)
        assert (answer.call(()).value, answer.result.notes) == (expected, ())


def test_text_at_the_margin_survives_an_error_elsewhere(value):
    text = (
        'oops oops\nT = [\n1,\n2\n]\nD = dict(\na=1,\nb=2)\ndef f():\n    """Doc\ndef f(): pass\n'
        'more"""\n# note\n    return (T[1]\n+ D["b"])\n'
    )
    assert value(text) == 4


def test_an_error_in_the_main_block_spares_its_definitions(value):
    assert value("if __name__ == '__main__':\n    def f():\n        return 7\n    print(f(") == 7


def test_a_broken_helper_is_the_cause(load):
    helper = "def g():\n    return 1 +"
    for work, file in (
        ([helper, "def f():\n    return g()"], "hw.ipynb"),
        ([helper, "k = g()", "def f():\n    return k"], "hw.ipynb"),
        ({"m.py": helper, "hw.py": "from m import g\ndef f():\n    return g()"}, "m.py"),
        ({"m.py": helper, "hw.py": "import m\ndef f():\n    return m.g()"}, "m.py"),
    ):
        failure = load(work).call(()).failure
        assert (failure.kind, failure.frames[0].file, failure.frames[0].line) == ("syntax", file, 2)


@pytest.mark.parametrize(
    "line",
    [
        "%matplotlib inline",
        "%%time",
        "%%timeit -n 1",
        "%%capture out",
        "%timeit f(",
        "!echo it's $HOME (",
        "files = !ls",
        "t = %timeit -o f()",
        "?len",
        "np.fft.fft??",
        "for i in range(2):\n    !echo {i}",
        "!pip install \\\n    numpy",
        "get_ipython().system('ls')",
        "get_ipython().run_line_magic('matplotlib', 'inline')",
    ],
)
def test_magics_are_dropped_and_lines_keep_their_numbers(load, line):
    text = f"{line}\ndef f():\n    return 7"
    for work in (text, [text]):
        answer = load(work)
        assert answer.call(()).value == 7
        assert answer.result.where.line == line.count("\n") + 2


def test_a_shell_line_in_an_answer_is_never_run(value, tmp_path):
    assert value([f"def f():\n    !touch {tmp_path}/ran\n    %time 1\n    return 7"]) == 7
    assert not list(tmp_path.iterdir())


def test_continuation_lines_and_strings_are_not_magics(value):
    cell = (
        "%time 1\nn = 4\ndef f():\n    return (7\n    %n\n    != 2), (7\n%n), '''\n%a\n!b'''\n!ls"
    )
    assert value([cell]) == (True, 3, "\n%a\n!b")


def test_a_foreign_cell_is_not_python(value):
    assert value(["def f():\n    return 7", "%%bash\ndef f():\n    return 0"]) == 7


@pytest.mark.parametrize("line", ["%pylab inline", "get_ipython().run_line_magic('pylab', '')"])
def test_pylab(value, line):
    assert value([line, "def f():\n    return cos(0) + np.cos(0)"]) == 2


def test_an_exported_time_cell_keeps_its_answer(load):
    answer = load(
        "\n\nx = 1\nget_ipython().run_cell_magic('time', '', 'k=7\\ndef f():\\n  return k')"
    )
    assert (answer.call(()).value, answer.result.where.line) == (7, 2)


def test_pasted_spaces_and_indented_cells(value):
    assert value(["def\xa0f():\n\xa0\xa0\xa0\xa0return\xa0'a\xa0b'\u200b"]) == "a\xa0b"
    assert value(["\n    k = 7\n    def f():\n        return k"]) == 7
    assert value(["  k = 7\ndef f():\n  return k"]) == 7


PIECES = [
    *("def f():", "def g(x):", "    return g(x)", "    x.append(f)", "x = g(f)", "f = g", "x = ["),
    *("]", '"""', "@g", "%time", "%%time", "# %%", "if __name__ == '__main__':", "else:", "\t"),
    *("  return", "class f:", "    global x", "for x in x: x += 1", "from hw import *", "\xa0"),
    *("from . import f", "x.y = f", "try:", "del x", "lambda: (", "x = !ls", "\\", "g = f(x)"),
]


@settings(max_examples=300)
@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=10), max_size=3), st.integers(0, 2))
def test_no_jumble_costs_an_answer_in_another_cell(cells, reading):
    texts = ("def good():\n    return 7", *map("\n".join, cells))
    program = Program([Source("hw.ipynb", texts, True), Source("a.py", ("\n".join(texts[1:]),))])
    assert program.load(Task("f", (), reading=reading)).result.readings <= 3
    assert program.load(Task("good", ())).call(()).value == 7
