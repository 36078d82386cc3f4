"""Words and choices that the pages and the terminal share."""

import itertools
import re
from collections.abc import Iterable, Sequence

from ..protocol import Frame
from ..results import ExerciseResult

STATUS_WORDS = {
    "passed": "Right",
    "partial": "Partly right",
    "failed": "Not right yet",
    "error": "Stopped with an error",
    "timeout": "Did not finish",
    "memory": "Ran out of memory",
    "banned": "Uses a banned call",
    "not_attempted": "Not attempted",
    "grader_error": "Not marked yet",
}
# Escape sequences, and the marks that reorder text or that no encoding can hold.
_CONTROLS = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def visible(text: str) -> str:
    """Control characters spelt out, so that a student's text cannot steer a terminal."""
    return _CONTROLS.sub(lambda found: ascii(found[0])[1:-1], text.replace("\r\n", "\n"))


def sentence(title: str) -> str:
    return title if title.endswith((".", "?", "!")) else f"{title}."


def points(value: float) -> str:
    return f"{round(value, 2) + 0.0:.10g}"


def place(frame: Frame) -> str:
    inside = f", in {frame.function}()" if frame.function.isidentifier() else ""
    return frame.place + inside


def distinct_lines(frames: Sequence[Frame]) -> list[Frame]:
    """A comprehension adds a frame on the line that holds it, which tells a student nothing."""
    return [next(same) for _, same in itertools.groupby(frames, lambda f: (f.file, f.cell, f.line))]


def has_steps(result: ExerciseResult) -> bool:
    """Whether a diagnosis must say which function it is about, as a project's checks do."""
    prefixes = tuple(f"{diagnosis.function}: " for diagnosis in result.diagnoses)
    return len(prefixes) > 1 or any(check.name.startswith(prefixes) for check in result.checks)


def first_to_fix(results: Iterable[ExerciseResult]) -> ExerciseResult | None:
    """Work begun before work not begun, and then whatever wins back the most points."""
    fixable = [r for r in results if r.diagnosis and r.status != "grader_error"]
    return min(
        fixable, key=lambda r: (r.status == "not_attempted", r.score - r.max_score), default=None
    )
