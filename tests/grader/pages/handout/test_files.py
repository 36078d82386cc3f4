import base64
import json
import zlib
from dataclasses import replace

import nbformat
import pytest

from grader.engine.errors import GraderFault
from grader.engine.marking.portable import thaw
from grader.engine.problem import inputs_key
from grader.exercise.bank import Bank
from grader.exercise.cases import graded_problem
from grader.exercise.parameters import draw_variant
from grader.pages.handout import build_handout

IDS = ("ch02/linear_convolution", "ch01/aliased_tone", "ch06/speech_lowpass")


@pytest.fixture(scope="module")
def variants():
    return [draw_variant(Bank().get(id), f"SEED-{id}") for id in IDS]


def build(variants, title="Homework", name="Synthetic Zoë"):
    return build_handout("hw1", title, "s01", name, variants, "Friday")


def unpacked(check_py, name):
    space = {"__file__": "check.py", "__name__": "check"}
    exec(check_py, space)
    return zlib.decompress(base64.b64decode(space[name]))


def test_four_files_with_the_same_bytes_each_time(variants):
    files = build(variants)
    assert list(files) == ["hw1.ipynb", "hw1.py", "hw1.html", "check.py"]
    assert files == build(variants)
    assert b"fdsp self-check" in files["check.py"][:100]
    assert b"<math" in files["hw1.html"]
    assert b"http" not in files["hw1.html"]
    for name in ("hw1.ipynb", "hw1.py", "hw1.html"):
        assert "Synthetic Zoë (s01) · 26 points · due Friday" in files[name].decode()


def test_the_notebook_is_valid_with_three_cells_for_each_exercise(variants):
    notebook = nbformat.reads(build(variants)["hw1.ipynb"].decode(), nbformat.NO_CONVERT)
    nbformat.validate(notebook)
    _, imports, statement, stub, check, *rest = (cell.source for cell in notebook.cells)
    assert imports == "import numpy as np"
    assert statement.startswith("## 1. Linear convolution (10 points)")
    assert stub.startswith("def linear_convolution(h, x):")
    assert check == "from check import check\ncheck(linear_convolution)"
    assert len(rest) == 6


def test_the_script_runs_whatever_the_title_and_name(variants):
    files = build(variants, "Speech coding: LPC", "<b>$x$\nraise SystemExit\0")
    space = {}
    exec(files["hw1.py"], space)
    assert space["aliased_tone"]() == (None, None, None)
    assert space["max_order"] == variants[2].params["max_order"]
    assert b"<b>" not in files["hw1.html"] + files["hw1.ipynb"]


def test_nothing_is_given_away(variants):
    files = build(variants)
    modules = json.loads(unpacked(files["check.py"], "_MODULES"))
    cases = unpacked(files["check.py"], "_CASES")
    assert "engine/marking/marker.py" in modules
    assert {name.partition("/")[0] for name in modules} == {"engine"}
    everything = b"".join([*files.values(), cases, json.dumps(modules).encode()])
    assert b"SEED-" not in everything
    assert b"@exercise" not in everything

    function, answer, design = (problem.questions[0] for problem in thaw(cases))
    graded = set(map(inputs_key, graded_problem(variants[0]).questions[0].cases))
    assert function.cases
    assert graded.isdisjoint(map(inputs_key, function.cases))
    for question in (answer, design):
        assert [case.expected for case in question.cases] == [None]
        assert not question.mistakes


def test_a_bad_formula_names_its_exercise(variants):
    broken = replace(variants[0], source=variants[0].source.replace("\\sum", "\\summ"))
    with pytest.raises(GraderFault, match=r"ch02/linear_convolution: .*\\summ"):
        build([broken])
