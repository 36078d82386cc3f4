"""What holds for each study: its command, its story, its notebook and its limits."""

import dataclasses
import importlib
import json
import re
import shlex
from pathlib import Path

import nbformat
import pytest

from casestudies import STUDIES, _study
from casestudies._study.report import Plot
from grader.cli import main

pytestmark = pytest.mark.filterwarnings("error")


def each_study(*always):
    return [pytest.param(n, marks=[] if n in always else pytest.mark.sweep) for n in STUDIES]


def test_every_script_is_listed_and_documented():
    root = Path(__file__).parents[2]
    assert {path.stem for path in root.glob("casestudies/[a-z]*.py")} == set(STUDIES)
    manual = (root / "docs/case-studies.md").read_text(encoding="utf-8")
    assert [name for name in STUDIES if f"| `{name}` |" not in manual] == []


@pytest.mark.parametrize("name", STUDIES)
def test_story_has_findings_labelled_plots_and_suggestions_that_parse(study, name):
    run = study(name)
    assert run.report.findings and 2 <= len(run.report.suggestions) <= 3
    assert not re.search(r"\b(nan|inf)\b", run.story)
    json.dumps(run.numbers, allow_nan=False)
    plots = [block for block in run.report.blocks if isinstance(block, Plot)]
    assert len(plots) >= 2
    for plot in plots:
        assert plot.caption and any(ax.get_xlabel() for ax in plot.figure.axes), plot.name
    for flags, _ in run.report.suggestions:
        values = _study.command(run.module).make_context(name, shlex.split(flags)).params
        del values["out"], values["notebook"]
        if not values.get("input"):
            assert run.module.Parameters(**values) != run.p


@pytest.mark.parametrize("name", each_study("mortgage", "clipping_distortion"))
def test_report_is_whole_and_the_notebook_repeats_it(name, run_case, tmp_path):
    summary = run_case(name, "--notebook")
    out = tmp_path / "out"
    page = (out / "report.html").read_text(encoding="utf-8")
    assert re.findall(r'(?:src|href)="(?!data:)', page) == []
    assert "<math" in page and not re.search(r"\$|\\[a-z]+|<pre>|<script", page)
    assert page.count("<audio") == len(list(out.glob("*.wav")))
    assert page.count("<img") == len([*out.glob("*.png"), *out.glob("*.gif")]) >= 2

    notebook = nbformat.read(out / f"{name}.ipynb", 4)
    nbformat.validate(notebook)
    *cells, last = (cell.source for cell in notebook.cells if cell.cell_type == "code")
    assert any("def compute(" in cell for cell in cells)
    namespace = {"__name__": "__main__"}
    for cell in cells:
        exec(cell, namespace)
    report = eval(last, namespace)
    assert report.numbers == summary["results"]
    assert report._repr_html_().count("<img") == page.count("<img")


@pytest.mark.sweep
@pytest.mark.parametrize("name", STUDIES)
def test_suggestions_run(name, study, run_case):
    for flags, _ in study(name).report.suggestions:
        if "--input" not in flags:
            assert run_case(name, *shlex.split(flags))["parameters"]


@pytest.mark.sweep
@pytest.mark.parametrize("name", STUDIES)
def test_each_flag_at_its_limits_gives_a_story_or_a_clear_error(name, tmp_path, capsys):
    module = importlib.import_module(f"casestudies.{name}")
    for field in dataclasses.fields(module.Parameters):
        declared = field.metadata["flag"]
        for limit in {declared.low, declared.high} - {float("inf"), -float("inf")}:
            flag = f"--{field.name.replace('_', '-')}={limit}"
            code = main(["case", name, flag, "--out", str(tmp_path)])
            printed = capsys.readouterr()
            assert (code, printed.err.count("\n")) in [(0, 0), (2, 1)], flag
            if code == 0:
                page = (tmp_path / "report.html").read_text(encoding="utf-8")
                assert not re.search(r"\b(nan|inf)\b", re.sub("<[^>]*>", "", page)), flag
