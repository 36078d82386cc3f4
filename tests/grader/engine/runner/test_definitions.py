"""Which definition is graded."""

import pytest

from grader.engine.protocol import Frame

STUB = 'def f():\n    """Do it."""\n    raise NotImplementedError'
RIGHT = "def f():\n    return 7"
WRONG = "def f():\n    return 0"


@pytest.mark.parametrize(
    "body",
    [
        '"""Doc."""',
        "pass",
        "...",
        "raise NotImplementedError",
        "raise NotImplementedError('yours')",
        "x = None; y = None; return x, y",
        "x = y = None\n    return [x, y]",
        "x: float = None\n    return x",
    ],
)
def test_a_stub_is_not_an_attempt_and_never_overrides_one(load, value, body):
    stub = f"def f():\n    {body}"
    assert load([stub]).result.state == "stub"
    assert value([RIGHT, stub]) == 7
    assert value({"a.py": RIGHT, "z.ipynb": [stub]}) == 7


def test_a_half_filled_stub_is_an_attempt(value):
    assert value("def f():\n    x = 3\n    y = None\n    return x, y") == (3, None)


@pytest.mark.parametrize(
    "last",
    [
        RIGHT,
        "f = lambda: 7",
        "def other():\n    return 7\nf = other",
        "import functools\nf = functools.partial(int, '7')",
        "import functools\n@functools.cache\ndef f():\n    return 7",
        "def plus(g):\n    return lambda: g() + 7\nf = plus(f)",
        "if True:\n    def f():\n        return 7\nelse:\n    def f():\n        return 1",
        "try:\n    import nosuch\nexcept ImportError:\n    def f():\n        return 7",
        "if __name__ == '__main__':\n    k = 7\n    def f():\n        return k\n    input()",
        "class K:\n    def m(self):\n        return 7\nf = K().m",
        "def f(x: nosuch.Array = 7) -> missing:\n    return x",
    ],
)
def test_the_last_definition_wins(value, last):
    assert value([WRONG, last]) == 7


@pytest.mark.parametrize(
    "scratch",
    [
        "f = f()",
        "f = 3",
        "f = [1, 2]",
        "f = abs(-3)",
        "f = open('gone.txt')",
        "for f in range(3):\n    pass",
        "with open('gone.txt') as f:\n    pass",
        "f, g = 1, 2",
        "del f",
        "f = (1 +",
        "if False:\n    def f():\n        return 0",
        "from math import sin as f",
    ],
)
def test_scratch_that_reuses_the_name_changes_nothing(load, scratch):
    answer = load([RIGHT, scratch])
    assert answer.call(()).value == 7
    assert answer.result.where == Frame("hw.ipynb", 1, 1, "f", "def f():")
    assert answer.result.notes == ()


def test_recursion_reaches_the_graded_definition(value):
    assert value(["def f(n):\n    return n * f(n - 1) if n else 1\nf = f(3)", STUB], 4) == 24


def test_a_broken_last_definition_falls_back_with_a_note(load):
    answer = load([RIGHT, "", "def f():\n    return 7 +"])
    assert answer.call(()).value == 7
    (note,) = answer.result.notes
    assert "cell 3, line 2" in note
    assert "cell 1, line 1 was graded" in note


def test_a_broken_attempt_beside_the_stub_is_broken(load):
    assert load(["def f(:\n    return 7", STUB]).result.state == "broken"


def test_a_definition_that_raises_is_broken(load):
    result = load("x = 1\ndef f(a=nosuch):\n    return a").result
    assert (result.state, result.failure.name) == ("broken", "NameError")
    assert result.failure.frames[-1].line == 2


def test_a_missing_answer_lists_what_is_defined(load):
    result = load(["def F():\n    return 1\nf = 3", "def g():\n    pass"]).result
    assert (result.state, result.defined) == ("missing", ("F",))


@pytest.mark.parametrize(
    ("graded", "other"),
    [
        ("hw_v10.py", "hw_v9.py"),
        ("hw.py", "hw - Copy.py"),
        ("hw.py", "zz/hw.py"),
        ("hw.py", "hw_old.py"),
    ],
)
def test_rival_files_have_a_fixed_order_and_a_note(load, graded, other):
    for work in ({graded: RIGHT, other: WRONG}, {other: WRONG, graded: RIGHT}):
        answer = load(work)
        assert answer.call(()).value == 7
        assert answer.result.notes == (
            f"f is also defined in {other}; the one in {graded} was graded.",
        )


def test_an_imported_answer_is_located_in_its_module(load):
    answer = load({"hw.ipynb": [WRONG, "from mine import f"], "mine.py": "K = 1\n" + RIGHT})
    assert answer.call(()).value == 7
    assert answer.result.where == Frame("mine.py", None, 2, "f", "def f():")
    assert answer.result.notes == ()
