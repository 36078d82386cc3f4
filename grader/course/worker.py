"""What a worker does for one student: grade their attempts and render their reports.

It gets plain data and returns plain data, and touches neither the course folder nor its secret.
"""

import functools
import hashlib
import threading
import traceback
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..gradebook.gradings import PackedGrading, pack, without_plots
from ..grading import Grader
from ..report.entry import StudentEntry
from ..results import ExerciseResult, SubmissionResult
from ..variant import Variant
from .assignment import Assignment, Record
from .files import content_key
from .folder import basis_of
from .policy import entry_for
from .traces import trace_of

_local = threading.local()


@dataclass(frozen=True)
class StudentJob:
    assignment: Assignment
    record: Record
    files: dict[int, dict[str, bytes]]  # of the attempts to grade
    hide: Path  # the course folder, which student code must not read


@dataclass(frozen=True)
class StudentOutcome:
    gradings: dict[int, PackedGrading]
    traces: dict[int, str] = field(default_factory=dict)
    pages: dict[str, bytes] = field(default_factory=dict)  # by folder; empty if rendering failed
    pages_key: str = ""
    fault: str = ""


@dataclass(frozen=True)
class TrialJob:
    """A student's files against somebody else's variant."""

    key: str
    variant: Variant
    files: dict[str, bytes]
    hide: Path


def grade_student(job: StudentJob) -> StudentOutcome:
    assignment, record = job.assignment, job.record
    variants = assignment.variants(record.draws)
    gradings, attempts = {}, []
    for attempt in record.attempts:
        if attempt.id in job.files:
            if attempt.problem is None:
                gradings[attempt.id] = _grade(variants, job.files[attempt.id], job.hide)
            else:
                result = unreadable(assignment, variants, attempt.problem)
                gradings[attempt.id] = pack(result, basis_of(variants))
            attempt = replace(attempt, grading=gradings[attempt.id].unpack())
        attempts.append(attempt)
    entry = entry_for(assignment, replace(record, attempts=tuple(attempts)))
    try:
        traces = {id: trace_of(files) for id, files in job.files.items()}
        return StudentOutcome(gradings, traces, _render(entry), pages_key(entry))
    except Exception:
        return StudentOutcome(gradings, fault=traceback.format_exc())


def passes_trial(job: TrialJob) -> bool:
    (result,) = _grader(job.hide).grade([job.variant], job.files).exercises
    return result.status == "passed"


def pages_key(entry: StudentEntry) -> str:
    """Changes whenever the student's reports would."""
    summary = replace(entry, result=entry.result and without_plots(entry.result))
    return content_key(_report_code(), summary)


def release_grader() -> None:
    """End this thread's sandbox, if it has one."""
    if vars(_local).pop("grader", None):
        _local.close()


def _grader(hide: Path) -> Grader:
    if getattr(_local, "hide", None) != hide:
        release_grader()
    if not hasattr(_local, "grader"):
        from multiprocessing.util import Finalize  # unlike atexit, it runs in a forked worker too

        _local.grader, _local.hide = Grader([hide]), hide
        _local.close = Finalize(None, _local.grader.close, exitpriority=0)
    return _local.grader


def _grade(variants: Sequence[Variant], files: Mapping[str, bytes], hide: Path) -> PackedGrading:
    grader = _grader(hide)
    result = grader.grade(variants, files)
    return pack(result, basis_of(variants), grader.missing_protections if result.isolation else ())


def unreadable(assignment: Assignment, variants: Sequence[Variant], why: str) -> SubmissionResult:
    titles = {id: snapshot.title for id, snapshot in assignment.snapshots.items()}
    exercises = [
        ExerciseResult(v.exercise, titles[v.exercise], "not_attempted", 0.0, v.points)
        for v in variants
    ]
    return SubmissionResult("unreadable", tuple(exercises), (why,))


def given_up(assignment: Assignment, variants: Sequence[Variant], why: str) -> SubmissionResult:
    """A grader error on every exercise, for work on which no worker came back."""
    from ..marking.marker import grader_error

    titles = {id: snapshot.title for id, snapshot in assignment.snapshots.items()}
    errors = [grader_error(v.exercise, titles[v.exercise], v.points, [why]) for v in variants]
    return SubmissionResult("graded", tuple(errors))


def _render(entry: StudentEntry) -> dict[str, bytes]:
    from ..report import student_page

    pages = {"reports": student_page(entry), "staff": student_page(entry, staff=True)}
    return {folder: page.encode("utf-8", "replace") for folder, page in pages.items()}


@functools.cache
def _report_code() -> str:
    folder = Path(__file__).parent.parent / "report"
    files = sorted(path for path in folder.rglob("*.*") if path.suffix != ".pyc" and path.is_file())
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()
