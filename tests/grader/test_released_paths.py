"""A program that was written against the first release keeps working.

Each line of released_names.txt is a module of that release and the names that it offered.
"""

import importlib
import subprocess
import sys
from pathlib import Path

import pytest

import grader

LINES = Path(__file__).with_name("released_names.txt").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("line", LINES, ids=lambda line: line.split()[0])
def test_every_name_can_still_be_imported(line):
    module, *names = line.split()
    importlib.import_module(module)
    for name in names:
        exec(f"from {module} import {name}", {})


def test_a_program_of_that_release_grades(warm_grader):
    from grader.bank import Bank
    from grader.protocol import Limits
    from grader.results import SubmissionResult
    from grader.variant import draw_variant, practice_seed

    exercise = Bank().get("ch01/aliased_tone")
    variant = draw_variant(exercise, practice_seed(0, exercise.id), limits=Limits(5))
    files = {"work.py": Bank().solution(exercise.id, variant.params).encode()}
    result = warm_grader.grade([variant], files)
    assert isinstance(result, SubmissionResult)
    assert (result.score, exercise.kind, exercise.steps[0].kind) == (6, "answer", "answer")


@pytest.mark.parametrize("name", ["grader.nothing", "grader.compare.nothing"])
def test_a_path_that_never_existed_is_still_an_error(name):
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module(name)


def test_a_folder_left_over_from_that_release_hides_nothing(tmp_path):
    (tmp_path / "grader" / "roster" / "__pycache__").mkdir(parents=True)
    program = (
        f"import grader; grader.__path__.append({str(tmp_path / 'grader')!r})\n"
        "from grader.roster import Student"
    )
    subprocess.run(
        [sys.executable, "-c", program], cwd=Path(grader.__file__).parents[1], check=True
    )
