from pathlib import Path

import click

from grader.course import Course
from grader.engine.errors import UserError

from . import assign_command, grade_command, init_command, synthetic_class
from .course_options import say

_ASSIGNMENT = "hw1"


@click.command("demo")
@click.argument("folder", metavar="[DIR]", default="fdsp-demo", type=click.Path(path_type=Path))
@click.pass_context
def command(context: click.Context, folder: Path) -> int:
    """Make a course for a synthetic class in DIR (default: fdsp-demo), and grade it."""
    roster, submissions = folder / "synthetic-class.csv", folder / "submissions"
    if folder.exists() and not roster.exists() and (folder.is_file() or any(folder.iterdir())):
        raise UserError(f"{folder} holds other files. Name a new or an empty folder.")
    folder.mkdir(parents=True, exist_ok=True)
    roster.write_text(synthetic_class.roster_text(), encoding="utf-8")

    def run(command: click.Command, *arguments: object) -> int:
        words = list(map(str, arguments))
        say(f"\n$ fdsp {command.name} {' '.join(words)}")
        with command.make_context(command.name, words, parent=context) as inner:
            return command.invoke(inner) or 0

    run(init_command.command, folder, "--roster", roster)
    exercises = [word for id in synthetic_class.EXERCISES for word in ("-e", id)]
    run(assign_command.command, _ASSIGNMENT, "--course", folder, *exercises)
    with Course(folder) as course:
        variants = {s.id: course.variants(_ASSIGNMENT, s.id) for s in course.students()}
    synthetic_class.write_submissions(submissions, variants)
    code = run(grade_command.command, _ASSIGNMENT, submissions, "--course", folder)
    say(f"A student's feedback: {folder / 'results' / _ASSIGNMENT / 'reports' / 's03.html'}")
    return code
