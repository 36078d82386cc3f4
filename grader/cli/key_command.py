from pathlib import Path

import click

from grader.course import Course
from grader.course.assigning.distributing import write_keys
from grader.course.assigning.edits import edited_exercises

from .course_options import counted, course_option, say


@click.command("key")
@click.argument("name")
@click.argument("students", nargs=-1, metavar="[STUDENT]...")
@course_option
def command(name: str, students: tuple[str, ...], folder: Path) -> None:
    """Write each student's worked solution to the assignment NAME, apart from the handouts."""
    with Course(folder) as course:
        chosen = [course.student(id) for id in students] or course.students()
        keys, count = write_keys(course, name, chosen)
        edited = edited_exercises(folder, course.assignment(name).snapshots)
    say(f"Wrote {counted(count, 'key')} to {keys}, for your eyes only.")
    for id in edited:
        say(f"{id} was edited after hand-out. Check that its solution still fits.", err=True)
