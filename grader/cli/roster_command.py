from collections.abc import Sequence
from pathlib import Path

import click

from grader.course import Course
from grader.course.enrolment import enrol
from grader.files.roster import Student, read_roster

from .course_options import counted, course_flag, course_option, encoding_option, say, some


@click.command("roster")
@click.argument("file", required=False, type=click.Path(path_type=Path))
@course_option
@encoding_option
def command(file: Path | None, folder: Path, encoding: str | None) -> None:
    """List the class, or make FILE the class list.

    Students who are not in FILE leave the results. Their work is kept in case they come back.
    """
    with Course(folder) as course:
        if file:
            update_class(course, read_roster(file, encoding=encoding))
            return
        students = course.students()
    width = max((len(student.id) for student in students), default=0)
    for student in students:
        say(f"{student.id:<{width}}  {student.name:<30}  {student.email or ''}".rstrip())


def update_class(course: Course, students: Sequence[Student]) -> None:
    changes = enrol(course.gradebook, students)
    say(f"The class has {counted(len(students), 'student')}.")
    lists = {
        "Joined": changes.joined,
        "Left (their work is kept)": changes.left,
        "New details": changes.updated,
        "Known under another id": [f"{new} is {old}" for new, old in changes.respelt.items()],
    }
    for label, ids in lists.items():
        if ids:
            say(f"{label}: {some(ids)}")
    for name in course.assignments() if changes.joined else ():
        if set(changes.joined) - set(course.gradebook.variants.draws(name)):
            say(f"For the newcomers' handouts: fdsp assign {name}{course_flag(course.folder)}")
