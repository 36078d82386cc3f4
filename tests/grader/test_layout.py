"""What follows from the layout of grader/. import-linter holds the layers themselves."""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from grader.engine.kinds import all_kinds
from grader.files import own_code
from grader.grading import grader_fingerprint

ROOT = Path(__file__).parents[2]
MODULES = {
    name: ast.parse(content)
    for name, content in own_code.code_files("grader")
    if name.endswith(".py")
}


def test_one_name_means_one_class():
    nodes = (node for tree in MODULES.values() for node in ast.walk(tree))
    names = Counter(node.name.lstrip("_") for node in nodes if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1] == []


def test_no_code_asks_which_kind_it_has():
    tests = [
        f"{name}:{node.lineno}"
        for name, tree in MODULES.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Compare | ast.MatchValue)
        and any(getattr(part, "value", None) in list(all_kinds()) for part in ast.walk(node))
    ]
    assert tests == []


@pytest.fixture
def installation(tmp_path):
    """A copy of our code that a test may change."""
    for package in ("grader", "fdsp_course"):
        shutil.copytree(ROOT / package, tmp_path / "installed" / package)
    return tmp_path / "installed"


@pytest.mark.parametrize(
    ("file", "regrades"),
    [
        ("grader/engine/selfcheck/terminal.py", True),
        ("grader/engine/kinds/brand_new.py", True),
        ("grader/exercise/cases.py", True),
        ("fdsp_course/__init__.py", True),
        ("grader/portal/app.py", False),
    ],
)
def test_the_fingerprint_covers_whole_folders(installation, monkeypatch, file, regrades):
    before = grader_fingerprint()
    with (installation / file).open("a", encoding="utf-8") as stream:
        stream.write("# changed\n")
    monkeypatch.setattr(own_code, "ROOT", installation)
    monkeypatch.setattr("grader.grading.digest_of_loaded_code", own_code.digest_of_code)
    assert (grader_fingerprint() != before) == regrades


EXERCISE = '''"""Nyquist

A signal is sampled at {{ fs }} Hz. What is the folding frequency?
"""
from grader.authoring import Exercise, Number

exercise = Exercise(section="1.2", kind="comment", compare=Number(), points=5)

@exercise.parameters
def draw(rng):
    return {"fs": rng.choice([8000, 44100])}

@exercise.reference
def folding(p):
    return p.fs / 2

@exercise.mistake("That is the sampling rate itself.")
def not_halved(p):
    return p.fs
'''
TERM = """
import re, subprocess, sys
from pathlib import Path
from grader.cli import main

for command in ("init . --roster class.csv", "list --kind comment", "assign hw1 -e folding"):
    assert main(command.split()) == 0
assert main("validate folding --variants 2".split()) == 0
for student, divisor in (("s1", 2), ("s2", 1), ("s3", None)):
    text = Path(f"handouts/hw1/{student}/hw1.py").read_text(encoding="utf-8")
    if divisor:
        fs = int(re.search(r"^fs = (.*)", text, re.M)[1])
        text = text.replace("# my answer:", f"# my answer: {fs / divisor}")
    Path(f"inbox/{student}.py").write_text(text, encoding="utf-8")
subprocess.run([sys.executable, "handouts/hw1/s1/check.py", "inbox/s1.py"], check=True)
assert main("grade hw1 inbox".split()) == 0
"""


def test_a_new_kind_is_one_new_module(installation, tmp_path):
    """The module is the example in CONTRIBUTING.md."""
    guide = (ROOT / "CONTRIBUTING.md").read_text(encoding="utf-8")
    for name, text in {
        "installed/grader/engine/kinds/comment.py": re.search(r"(?s)```python\n(.*?)```", guide)[1],
        "course/exercises/folding.py": EXERCISE,
        "course/solutions/folding.py": "fs = 0\ndef folding():\n    return fs / 2\n",
        "course/class.csv": "id,name\ns1,One\ns2,Two\ns3,Three\n",
        "course/inbox/s1.py": "",
    }.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    done = subprocess.run(
        [sys.executable, "-c", TERM],
        cwd=tmp_path / "course",
        env=os.environ | {"PYTHONPATH": str(installation)},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert "right form, value NOT checked" in done.stdout
    results = json.loads((tmp_path / "course/results/hw1/results.json").read_bytes())
    right, wrong, blank = (student["exercises"][0] for student in results["students"])
    assert (right["score"], wrong["score"], blank["status"]) == (5, 0, "not_attempted")
    assert wrong["diagnosis"]["message"] == "That is the sampling rate itself."
