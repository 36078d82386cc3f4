from pathlib import Path

import click

from grader.engine.errors import UserError
from grader.exercise.bank import Bank
from grader.exercise.scaffold import write_scaffold

from .course_options import course_flag, course_option, say


@click.command("new")
@click.argument("id")
@course_option
def command(id: str, folder: Path) -> None:
    """Start the exercise ID, such as ch02/my_echo, and its solution in the course's own bank."""
    if id in Bank().ids():
        raise UserError(f"{id} is one of the exercises that come with fdsp. Choose another id.")
    exercise, solution = write_scaffold(folder, id)
    say(f"Wrote {exercise} and {solution}. They work as they are; change them into your own.")
    say(f"Next: fdsp show {id}{course_flag(folder)}")
    say(f"      fdsp validate {id}{course_flag(folder)}")
