"""What a user can set. `parse` turns a widget's value into the one a step receives."""

import math
import re
from dataclasses import dataclass
from typing import Any

from .data import Data, read_data
from .table import parse_number

__all__ = ["Choice", "Control", "Number", "Numbers", "Switch", "Text", "Upload"]

_MOST_NUMBERS = 256


@dataclass(frozen=True)
class Control:
    """`name` is the parameter by which steps and views ask for the value."""

    name: str
    label: str
    default: Any

    def parse(self, raw: Any) -> Any:
        return raw


@dataclass(frozen=True)
class Switch(Control):
    default: bool = False


@dataclass(frozen=True)
class Text(Control):
    default: str = ""


@dataclass(frozen=True)
class Choice(Control):
    options: tuple[str, ...]


@dataclass(frozen=True)
class Number(Control):
    """A slider if it has a `step`, and otherwise a box to type in. A whole step gives an int."""

    low: float
    high: float
    step: float | None = None

    def parse(self, raw: float | None) -> float:
        if raw is None or not self.low <= raw <= self.high:
            raise ValueError(f"{self.label}: enter a number from {self.low:g} to {self.high:g}")
        return round(raw) if isinstance(self.step, int) else raw


@dataclass(frozen=True)
class Numbers(Control):
    """Typed numbers, as in ``1, -0.9``, ``[1 -0.9]`` or ``1/3 1/3``. Nothing is evaluated."""

    default: str

    def parse(self, raw: str) -> list[float]:
        text = raw.strip().strip("[]() ")
        advice = "type numbers such as 1, -0.9, 1/3, with a point for decimals"
        # "1, -0,9" has commas of two kinds, and would quietly become three numbers.
        if re.search(r"\d,\d", text) and re.search(r"[\s;]", text) and "." not in text:
            raise ValueError(f"{self.label}: a comma may be a decimal mark here; {advice}")
        words = re.findall(r"[^\s,;]+", re.sub(r"\s*/\s*", "/", text))
        if not 1 <= len(words) <= _MOST_NUMBERS:
            raise ValueError(f"{self.label}: give 1 to {_MOST_NUMBERS} numbers; {advice}")
        values = [_fraction(word) for word in words]
        for word, value in zip(words, values, strict=True):
            if not math.isfinite(value):
                raise ValueError(f"{self.label}: {word[:30]!r} is not a number; {advice}")
        return values


def _fraction(word: str) -> float:
    top, slash, bottom = word.partition("/")
    numerator, denominator = parse_number(top), parse_number(bottom) if slash else 1.0
    return numerator / denominator if numerator is not None and denominator else math.nan


@dataclass(frozen=True)
class Upload(Control):
    """A file, given as its name and its bytes."""

    default: None = None

    def parse(self, raw: tuple[str, bytes] | None) -> Data:
        if raw is None:
            raise ValueError(f"{self.label}: choose a file to go on")
        return read_data(*raw)
