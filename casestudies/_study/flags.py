"""A study's parameters, declared once for the command line, the report and the notebook."""

import dataclasses
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

_MOST_VALUES = 10  # of a flag that can be repeated


class CaseError(ValueError):
    """Impossible parameters or input. The message is one line with the cause and the remedy."""


@dataclasses.dataclass(frozen=True)
class Flag:
    meaning: str
    unit: str
    low: float
    high: float
    choices: tuple[str, ...]

    @property
    def limits(self) -> str:
        return f"{self.low:,.12g} to {self.high:,.12g} {self.unit}".strip()

    def check(self, option: str, value: Any) -> None:
        if self.choices and value not in self.choices:
            raise CaseError(f"{option} must be one of {', '.join(self.choices)}, got {value}.")
        if isinstance(value, int | float) and not self.low <= value <= self.high:
            raise CaseError(f"{option} must be from {self.limits}, got {value}.")


def flag(
    default: Any,
    meaning: str,
    unit: str = "",
    low: float = -math.inf,
    high: float = math.inf,
    *,
    choices: tuple[str, ...] = (),
) -> Any:
    """A field of `Flags`. Its annotation is int, float, bool, str, Path or a tuple of numbers.

    A tuple makes a flag that can be repeated. Give every number its limits, which are inclusive.
    """
    return dataclasses.field(
        default=default, metadata={"flag": Flag(meaning, unit, low, high, choices)}
    )


def option_name(field: str) -> str:
    return "--" + field.replace("_", "-")


@dataclasses.dataclass(frozen=True)
class Flags:
    """Parameters that refuse values beyond their limits."""

    def __post_init__(self) -> None:
        for name, declared, value in settings(self):
            values = value if isinstance(value, tuple) else (value,)
            if len(values) > _MOST_VALUES:
                raise CaseError(f"give {option_name(name)} at most {_MOST_VALUES} times.")
            for each in values:
                declared.check(option_name(name), each)
        self.check()

    def check(self) -> None:
        """Override to raise `CaseError` for values that are impossible together."""


def settings(p: Flags) -> Iterator[tuple[str, Flag, Any]]:
    """The name, declaration and value of each parameter, with paths as text."""
    for field in dataclasses.fields(p):
        value = getattr(p, field.name)
        yield field.name, field.metadata["flag"], str(value) if isinstance(value, Path) else value
