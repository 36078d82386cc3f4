"""Exercise files that were edited after they were handed out."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from grader.course.assignment import Assignment
from grader.course.folder import Course
from grader.engine.errors import GraderFault, UserError
from grader.exercise.bank_files import exercise_source, find_roots
from grader.gradebook.variants import Snapshot


@dataclass(frozen=True)
class Adoption:
    """Whose handouts an edit changes."""

    exercise: str
    statements: tuple[str, ...]
    stubs: tuple[str, ...]


def edited_exercises(folder: Path, snapshots: Mapping[str, Snapshot]) -> list[str]:
    """Those whose file is still in the bank, but no longer as it was handed out."""
    # Compared as text: running the files would make every regrade wait for SciPy.
    edited, roots = [], find_roots([folder])
    for id, snapshot in snapshots.items():
        try:
            source = exercise_source(roots[id], id) if id in roots else snapshot.source
            if source.splitlines() != snapshot.source.splitlines():
                edited.append(id)
        except UserError:
            edited.append(id)
    return edited


def edit_notice(course: Course, assignment: Assignment) -> str | None:
    edited = edited_exercises(course.folder, assignment.snapshots)
    if not edited:
        return None
    return (
        f"Edited since it was handed out: {', '.join(edited)}. Marks follow the version that "
        f"students have; `fdsp assign {assignment.name} --adopt-edits` switches to the new one."
    )


def try_adopting(course: Course, edited: Assignment, id: str) -> Adoption:
    """Put every student's stored numbers into the new file, and see what that changes."""
    from grader.exercise.cases import graded_problem
    from grader.exercise.loader import describe_fault
    from grader.exercise.statement import statement_markdown, stub_source

    old_source = course.gradebook.variants.snapshots(edited.name)[id].source
    statements, stubs = [], []
    enrolled = {student.id for student in course.students()}
    for student, draws in course.gradebook.variants.draws(edited.name).items():
        if id not in draws:
            continue
        (new,) = edited.variants({id: draws[id]})
        old = replace(new, source=old_source)
        try:
            graded_problem(new)
            statement, stub = statement_markdown(new), stub_source(new)
        except Exception as error:
            cause = error if isinstance(error, GraderFault) else describe_fault(id, error)
            raise UserError(
                f"The edited {id} does not work with the numbers that {student} has ({cause}). "
                "Nothing was changed. Keep the parameters that were handed out."
            ) from error
        if student not in enrolled:  # tried all the same, in case they come back
            continue
        if statement != statement_markdown(old) or new.load().title != old.load().title:
            statements.append(student)
        if stub != stub_source(old):
            stubs.append(student)
    return Adoption(id, tuple(statements), tuple(stubs))
