"""The outcome of grading one submission, as plain data.

All text is plain text, in which `backticks` mark code. Only `staff_notes` may depend on the graded
inputs or give away an answer; `for_student` removes it.
"""

from dataclasses import dataclass, replace
from typing import Literal

from .protocol import Frame

ExerciseStatus = Literal[
    "passed",
    "partial",
    "failed",
    "error",
    "timeout",
    "memory",
    "banned",
    "not_attempted",
    "grader_error",
]


@dataclass(frozen=True)
class Series:
    """Points to draw. None stands for a value that is not finite."""

    role: Literal["yours", "expected"]
    x: tuple[float, ...]
    y: tuple[float | None, ...]
    marker: Literal["dot", "pole", "zero"] = "dot"


@dataclass(frozen=True)
class Zone:
    """A rectangle that a design must stay out of. None reaches to the edge of the plot."""

    x0: float
    x1: float
    y0: float | None
    y1: float | None


@dataclass(frozen=True)
class Callout:
    x: float
    y: float
    text: str


@dataclass(frozen=True)
class Panel:
    """One set of axes. The planes have equal scales, and a `zplane` shows the unit circle."""

    style: Literal["stem", "line", "zplane", "splane"]
    title: str
    xlabel: str
    ylabel: str
    series: tuple[Series, ...]
    zones: tuple[Zone, ...] = ()
    callouts: tuple[Callout, ...] = ()


@dataclass(frozen=True)
class Example:
    """A small input on which the answer fails. It is never a graded case."""

    snippet: str  # Python to paste under the answer and run
    returned: str = ""
    expected: str = ""
    printed: str = ""
    panels: tuple[Panel, ...] = ()


@dataclass(frozen=True)
class Diagnosis:
    kind: str
    message: str
    label: str  # a few words, the same for everyone who made this mistake
    function: str = ""
    hint: str = ""  # what to look at next
    example: Example | None = None
    frames: tuple[Frame, ...] = ()  # the student's own lines, outermost first


@dataclass(frozen=True)
class CheckResult:
    name: str
    passed: bool
    score: float
    max_score: float


@dataclass(frozen=True)
class ExerciseResult:
    id: str
    title: str
    status: ExerciseStatus
    score: float
    max_score: float
    checks: tuple[CheckResult, ...] = ()
    diagnosis: Diagnosis | None = None
    later_diagnoses: tuple[Diagnosis, ...] = ()  # a project's other failing steps
    notes: tuple[str, ...] = ()
    staff_notes: tuple[str, ...] = ()

    @property
    def diagnoses(self) -> tuple[Diagnosis, ...]:
        return (self.diagnosis, *self.later_diagnoses) if self.diagnosis else ()


@dataclass(frozen=True)
class SubmissionResult:
    status: Literal["graded", "unreadable"]
    exercises: tuple[ExerciseResult, ...]
    notes: tuple[str, ...] = ()  # about the files; for `unreadable`, the cause and the remedy
    isolation: tuple[str, ...] = ()  # the protections that were on
    time_factor: float = 1.0  # by which the time limits were lengthened, on a slow machine

    @property
    def score(self) -> float:
        return round(sum(exercise.score for exercise in self.exercises), 6)

    @property
    def max_score(self) -> float:
        return round(sum(exercise.max_score for exercise in self.exercises), 6)

    @property
    def has_grader_error(self) -> bool:
        return any(exercise.status == "grader_error" for exercise in self.exercises)

    def for_student(self) -> "SubmissionResult":
        return replace(self, exercises=tuple(replace(e, staff_notes=()) for e in self.exercises))
