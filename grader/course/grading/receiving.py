"""Taking a download of submissions into the gradebook, each attempt only once."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from grader.course.folder import Course
from grader.engine.errors import UserError
from grader.files import intake
from grader.files.intake.file_names import is_zip
from grader.gradebook import Attempt, Change
from grader.gradebook.attempts import digest_of
from grader.gradebook.changes import in_force
from grader.gradebook.database import storable

# The portal can write between two commits.
_STUDENTS_PER_COMMIT = 100


def unmatched_files(course: Course, name: str) -> dict[str, str]:
    """File: the reason why it is nobody's."""
    return course.gradebook.journal.unmatched_files.latest(name) or {}


def receive(
    course: Course,
    name: str,
    path: Path,
    said: Mapping[str, str],
    only: str | None,
    expect: Callable[[int], None] = lambda students: None,
) -> int:
    """Queue the attempts that are new, and return how many there were.

    `said` gives files' owners by staff's word, and is remembered. `expect` is told early how many
    students are handing in for the first time, so that workers can start meanwhile.
    """
    if path.resolve().is_relative_to(course.results_folder(name).parent.resolve()):
        raise UserError(f"{path} holds the course's results. Name what the students handed in.")
    book, students = course.gradebook, course.students()
    enrolled = {student.id for student in students}
    said = {file: course.student(student).id for file, student in said.items()}
    known = (book.journal.file_owners.latest(name) or {}) | said
    owners = {file: student for file, student in known.items() if student in enrolled}
    with_handout = set(book.variants.draws(name))
    added = 0
    with intake.collect(path, students, owners, only=only, timezone=course.zone) as batch:
        if absent := sorted(said.keys() & batch.unused_mappings):
            raise UserError(
                f"{path} has no {absent[0]!r} to map. Copy the name from the unmatched files."
            )
        if said:
            book.journal.file_owners.add(name, known)
        unmatched = {storable(item.file): storable(item.reason) for item in batch.unmatched}
        found = defaultdict(list)
        for attempt in batch.attempts:
            if attempt.student in with_handout:
                found[attempt.student].append(attempt)
            else:
                reason = f"{attempt.student} has no handout yet. Run `fdsp assign {name}` again."
                unmatched[storable(attempt.origin)] = reason
        expect(len(found.keys() - book.attempts.students(name)))
        alone = bool(only) or (path.is_file() and not is_zip(path.name) and len(found) == 1)
        groups = list(found.values())
        for start in range(0, len(groups), _STUDENTS_PER_COMMIT):
            with book.transaction():
                for attempts in groups[start : start + _STUDENTS_PER_COMMIT]:
                    added += _add_new(course, name, attempts, alone=alone)
        for student in set(said.values()) & found.keys():
            origins = {attempt.origin for attempt in found[student]}
            origins |= {file for file, owner in said.items() if owner == student}
            _take_from_others(course, name, student, set(map(storable, origins)))
    if only or (len(found) <= 1 and path.is_file()):
        # A straggler's file says nothing about those that the main download left unmatched.
        origins = {attempt.origin for attempts in groups for attempt in attempts}
        earlier = unmatched_files(course, name)
        unmatched = {file: why for file, why in earlier.items() if file not in origins} | unmatched
    book.journal.unmatched_files.add(name, unmatched)
    return added


def _take_from_others(course: Course, name: str, owner: str, origins: set[str]) -> None:
    """A file that staff now say is `owner`'s stops counting for whoever had it before."""
    book = course.gradebook
    with book.transaction():
        files = book.attempts.files
        theirs = {data for a in course.attempts(name, owner) for data in files(a.id).values()}
        for old in book.attempts.of(name):
            named = origins & {old.origin, old.origin.rpartition("/")[2]}
            if old.student == owner or old.through_portal or not named:
                continue
            # The name alone may be that of another file, from another day.
            if theirs.isdisjoint(files(old.id).values()):
                continue
            if old.id not in _taken_away(course, name, old.student):
                book.changes.add(name, Change.reassigning(old.student, old.id))


def _taken_away(course: Course, name: str, student: str) -> set[float | None]:
    changes = in_force(course.gradebook.changes.of(name, student))
    return {c.amount for c in changes if c.reassigns}


def _add_new(course: Course, name: str, arrivals: Sequence[intake.Arrival], *, alone: bool) -> int:
    book, student = course.gradebook, arrivals[0].student
    taken_away = _taken_away(course, name, student)
    stored = [old for old in course.attempts(name, student) if old.id not in taken_away]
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
            untimed = [old for old in stored if not old.submitted_at]
            rivals = [*stored[-1:], *untimed[-1:]]
            if not alone:
                # But a download that is graded again must not undo a file that came after it.
                namesakes = [old for old in untimed if old.origin == storable(arrival.origin)]
                rivals += [a for a in namesakes if not book.memos.given_alone.get(name, a.id)][-1:]
        else:
            rivals = [] if arrival is arrivals[-1] else stored
        if not any(_same(old, arrival, digest, problem) for old in rivals):
            added += 1
            attempt = book.attempts.add(
                name,
                student,
                files,
                origin=arrival.origin,
                submitted_at=arrival.submitted_at,
                flagged_late=arrival.flagged_late,
                details=arrival.lms,
                problem=problem,
            )
            if alone:
                book.memos.given_alone.put(name, attempt, True)
    return added


def _same(old: Attempt, new: intake.Arrival, digest: str, problem: str | None) -> bool:
    """A plain copy of an LMS's file is no news, and must not wash out its late mark."""
    lms_agrees = not new.lms or (old.flagged_late, old.details) == (new.flagged_late, new.lms)
    return old.digest == digest and old.problem == (problem and storable(problem)) and lms_agrees
