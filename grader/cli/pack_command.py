from pathlib import Path

import click

from grader.course import Course
from grader.course.assigning.distributing import pack_handouts

from .course_options import counted, course_option, say


@click.command("pack")
@click.argument("name")
@click.argument("students", nargs=-1, metavar="[STUDENT]...")
@course_option
def command(name: str, students: tuple[str, ...], folder: Path) -> None:
    """Zip the handouts of the assignment NAME, one file for each student."""
    with Course(folder) as course:
        chosen = [course.student(id) for id in students] or course.students()
        zips, count = pack_handouts(course, name, chosen)
    say(f"Wrote {counted(count, 'zip')} to {zips}.")
