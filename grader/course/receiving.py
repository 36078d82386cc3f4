"""Taking a download of submissions into the gradebook, each attempt only once."""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

from .. import intake
from ..errors import UserError
from ..gradebook import Attempt
from ..gradebook.attempts import digest_of
from ..gradebook.database import storable
from .folder import Course

# The portal can write between two commits.
_STUDENTS_PER_COMMIT = 100


def unmatched_files(course: Course, name: str) -> dict[str, str]:
    """File: the reason why it is nobody's."""
    return json.loads(course.gradebook.last_note(name, "unmatched") or "{}")


def remember_owners(course: Course, name: str, owners: Mapping[str, str]) -> dict[str, str]:
    """Add to the files that staff have said belong to a student, and return them all."""
    known = json.loads(course.gradebook.last_note(name, "owners") or "{}")
    if owners:
        known |= {file: course.student(student).id for file, student in owners.items()}
        course.gradebook.note(name, "owners", json.dumps(known))
    return known


def receive(
    course: Course, name: str, path: Path, owners: Mapping[str, str], only: str | None
) -> int:
    """Queue the attempts that are new, and return how many there were."""
    book, students = course.gradebook, course.students()
    enrolled = {student.id for student in students}
    owners = {file: student for file, student in owners.items() if student in enrolled}
    with_handout = set(book.variants.draws(name))
    added = 0
    with intake.collect(path, students, owners, only=only, timezone=course.zone) as batch:
        unmatched = {storable(item.file): storable(item.reason) for item in batch.unmatched}
        found = defaultdict(list)
        for attempt in batch.attempts:
            if attempt.student in with_handout:
                found[attempt.student].append(attempt)
            else:
                reason = f"{attempt.student} has no handout yet. Run `fdsp assign {name}` again."
                unmatched[storable(attempt.origin)] = reason
        groups = list(found.values())
        for start in range(0, len(groups), _STUDENTS_PER_COMMIT):
            with book.transaction():
                for attempts in groups[start : start + _STUDENTS_PER_COMMIT]:
                    added += _add_new(course, name, attempts)
    if only or (len(found) <= 1 and path.is_file()):
        # A straggler's file says nothing about those that the main download left unmatched.
        origins = {attempt.origin for attempts in groups for attempt in attempts}
        earlier = unmatched_files(course, name)
        unmatched = {file: why for file, why in earlier.items() if file not in origins} | unmatched
    book.note(name, "unmatched", json.dumps(unmatched))
    return added


def _add_new(course: Course, name: str, arrivals: Sequence[intake.Attempt]) -> int:
    student = arrivals[0].student
    stored = course.attempts(name, student)
    added = 0
    for arrival in arrivals:
        files, problem = {}, arrival.problem
        if problem is None:
            try:
                files = arrival.read()
            except UserError as error:
                problem = str(error)
        digest = digest_of(files)
        if arrival.submitted_at:
            rivals = [old for old in stored if old.submitted_at == arrival.submitted_at]
        elif arrival is arrivals[-1] and not added:
            # With no time to go by, what staff gave last is the latest, even if it was seen before.
            rivals = [*stored[-1:], *[old for old in stored if not old.submitted_at][-1:]]
        else:
            rivals = [] if arrival is arrivals[-1] else stored
        if not any(_same(old, arrival, digest, problem) for old in rivals):
            added += 1
            course.gradebook.attempts.add(
                name,
                student,
                files,
                origin=arrival.origin,
                submitted_at=arrival.submitted_at,
                flagged_late=arrival.flagged_late,
                details=arrival.lms,
                problem=problem,
            )
    return added


def _same(old: Attempt, new: intake.Attempt, digest: str, problem: str | None) -> bool:
    """A plain copy of an LMS's file is no news, and must not wash out its late mark."""
    lms_agrees = not new.lms or (old.flagged_late, old.details) == (new.flagged_late, new.lms)
    return old.digest == digest and old.problem == (problem and storable(problem)) and lms_agrees
