"""What came of trying an answer on a question's cases."""

import math
from dataclasses import dataclass
from typing import Any

from .compare import Miss
from .problem import Case
from .protocol import Outcome, TaskResult


@dataclass(frozen=True)
class Trial:
    """One case and what came of it."""

    case: Case
    outcome: Outcome
    got: Any = None  # in the comparator's standard form; None after a failure or a wrong form
    wrong_form: str = ""  # completes "your function returned"
    error: float = math.inf  # in units of the tolerance
    misses: tuple[tuple[Miss, ...], ...] = ()  # a design's missed limits, check by check

    @property
    def right(self) -> bool:
        return self.error <= 1

    @property
    def readable(self) -> bool:
        return self.got is not None and not self.wrong_form


@dataclass(frozen=True)
class Verdict:
    run: TaskResult
    trials: tuple[Trial, ...]
    passed: tuple[bool, ...]  # for each check
    weight: float  # of the checks passed
    reading: int = 0
