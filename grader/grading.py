"""The grading function: (variants, a student's files) -> result. Every front end calls it."""

import functools
import hashlib
import traceback
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from .results import ExerciseResult, SubmissionResult
from .variant import Variant

if TYPE_CHECKING:
    from .protocol import Source

# The code that decides marks and feedback. A change anywhere else regrades nobody.
_DECIDING_CODE = (
    "fdsp_course",
    *(f"grader/{name}" for name in ("bank", "compare", "diagnose", "marking", "runner", "sandbox")),
    *(f"grader/{name}.py" for name in ("cases", "grading", "protocol", "sources", "wire")),
)


@functools.cache
def grader_fingerprint() -> str:
    root = Path(__file__).resolve().parent.parent
    digest = hashlib.sha256()
    for name in _DECIDING_CODE:
        path = root / name
        for file in sorted(path.rglob("*.py"), key=Path.as_posix) if path.is_dir() else [path]:
            digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


class Grader:
    """Owns a warm sandbox. Use one for each process or thread.

    `hide` names folders, such as the course, that student code must not read wherever they lie.
    """

    def __init__(self, hide: Iterable[Path] = (), **sandbox_options: Any) -> None:
        # Imported late, like the marker below: `grader_fingerprint` must not wait for NumPy, and
        # the sandbox warms up while this process loads SciPy.
        from .sandbox import Sandbox

        self.sandbox = Sandbox(hide=list(hide), **sandbox_options)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.sandbox.close()

    @property
    def isolation(self) -> tuple[str, ...]:
        return tuple(self.sandbox.isolation)

    @property
    def missing_protections(self) -> tuple[str, ...]:
        return tuple(self.sandbox.missing_protections)

    def grade(self, variants: Sequence[Variant], files: Mapping[str, bytes]) -> SubmissionResult:
        """Never raises: a fault of ours comes back as the status `grader_error`."""
        from .sources import read_sources

        try:
            sources, notes = read_sources(files)
            if not sources:
                unread = tuple(_unread(variant) for variant in variants)
                return SubmissionResult("unreadable", unread, notes, self.isolation)
            self.sandbox.expect(sources)
            return SubmissionResult("graded", self._mark(variants, sources), notes, self.isolation)
        except Exception:
            return SubmissionResult("graded", tuple(_fault(variant) for variant in variants))

    def _mark(
        self, variants: Sequence[Variant], sources: Sequence["Source"]
    ) -> tuple[ExerciseResult, ...]:
        from .cases import graded_problem
        from .marking.marker import mark

        problems, results = [], {}
        for variant in variants:
            try:
                problems.append(graded_problem(variant))
            except Exception:
                results[variant.exercise] = _fault(variant)
        results |= {result.id: result for result in mark(self.sandbox, sources, problems)}
        return tuple(results[variant.exercise] for variant in variants)


def _unread(variant: Variant) -> ExerciseResult:
    title = variant.load().title
    return ExerciseResult(variant.exercise, title, "not_attempted", 0.0, variant.points)


def _fault(variant: Variant) -> ExerciseResult:
    from .marking.marker import grader_error

    id = variant.exercise
    return grader_error(id, id, variant.points, [traceback.format_exc()])
