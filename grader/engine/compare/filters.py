"""Comparators for filters, and the response of a filter in any of its forms."""

import math
from dataclasses import KW_ONLY, dataclass
from typing import Any

import numpy as np

from .base import Array, Comparator, Leaf, WrongForm, numbers, vector
from .parts import unpack
from .values import Samples

Stages = list[tuple[Array, Array]]  # (b, a) pairs in cascade

# Students' filters are evaluated outside the sandbox, so their size is bounded.
MAX_COEFFICIENTS = 8192
MAX_SECTIONS = 128


@dataclass(frozen=True)
class TransferFunction(Comparator):
    """(b, a) up to a common factor and idle zeros: trailing ones, or leading ones if `analog`."""

    _: KW_ONLY
    tolerance: float = 1e-6
    analog: bool = False

    def read(self, value: Any) -> tuple[Array, Array]:
        b, a = (vector(item) for item in unpack(value, ("b", "a")))
        if not b.size or not a.any():
            raise WrongForm("an empty `b`" if not b.size else "a denominator of zero")
        with np.errstate(all="ignore"):
            lead = a[np.flatnonzero(a)[0]]
            return self._trim(b / lead), self._trim(a / lead)

    def _trim(self, values: Array) -> Array:
        return np.trim_zeros(values, "f" if self.analog else "b") if values.any() else values[:1]

    def error(self, got: tuple[Array, Array], expected: tuple[Array, Array]) -> float:
        compare = _Coefficients(tolerance=self.tolerance, analog=self.analog)
        return max(compare.error(mine, right) for mine, right in zip(got, expected, strict=True))

    def form(self) -> str:
        return "two vectors, `b, a`"

    def rule(self) -> str:
        unit = " (with s in units of the roots' mean size)" if self.analog else ""
        return f"{Samples(tolerance=self.tolerance).rule()}{unit}, up to a factor common to both"

    def leaves(self, value: tuple[Array, Array]) -> list[Leaf]:
        compare = _Coefficients(tolerance=self.tolerance, analog=self.analog)
        return [Leaf("b", compare, value[0]), Leaf("a", compare, value[1])]


@dataclass(frozen=True)
class _Coefficients(Samples):
    """A polynomial: the shorter of two is padded with the zeros that change nothing."""

    analog: bool = False

    def error(self, got: Array, expected: Array) -> float:
        length = max(got.size, expected.size)
        got, expected = self._pad(got, length), self._pad(expected, length)
        used = np.flatnonzero(expected)
        if self.analog and used.size > 1:
            # In rad/s the coefficients span many decades, and the largest would hide the rest.
            # In units of the roots' mean size they are alike.
            root = abs(expected[used[-1]] / expected[used[0]]) ** (1 / (used[-1] - used[0]))
            with np.errstate(all="ignore"):
                scale = root ** (used[0] - np.arange(length, dtype=float))
                got, expected = got * scale, expected * scale
        return super().error(got, expected)

    def _pad(self, values: Array, length: int) -> Array:
        zeros = np.zeros(length - values.size)
        return np.concatenate((zeros, values) if self.analog else (values, zeros))


@dataclass(frozen=True)
class Sections(Comparator):
    """Real second-order sections, rows of b0 b1 b2 a0 a1 a2, judged by the response they give."""

    _: KW_ONLY
    tolerance: float = 1e-6

    def read(self, value: Any) -> Array:
        rows = np.atleast_2d(numbers(value))
        if rows.ndim != 2 or rows.shape[1] != 6 or not 0 < len(rows) <= MAX_SECTIONS:
            raise WrongForm(f"an array of shape {rows.shape}")
        if (np.abs(rows.imag) > 1e-9 * np.abs(rows).max(axis=1, keepdims=True)).any():
            raise WrongForm("complex coefficients")
        if not rows[:, 3].all():
            raise WrongForm("a section whose a0 is zero")
        return rows.real

    def error(self, got: Array, expected: Array) -> float:
        return Samples(tolerance=self.tolerance).error(
            self._response(got), self._response(expected)
        )

    def _response(self, rows: Array) -> Array:
        # The grid leaves out 0 and fs/2, where a pole may sit exactly.
        return response(stages_of(self, rows), (np.arange(256) + 0.5) / 512)

    def form(self) -> str:
        return "an array of real sections, one row `b0 b1 b2 a0 a1 a2` for each"

    def rule(self) -> str:
        close = Samples(tolerance=self.tolerance).rule()
        return f"with a frequency response {close}, whatever the order and scaling of the sections"


def stages_of(compare: Comparator, value: Any) -> Stages:
    """Taps, (b, a) or sections as a cascade."""
    if isinstance(compare, Sections):
        return [(row[:3], row[3:]) for row in value]
    if isinstance(compare, TransferFunction):
        return [value]
    return [(value, np.ones(1))]


def response(stages: Stages, cycles: Array) -> Array:
    """H at frequencies given in cycles per sample."""
    delay = np.exp(-2j * math.pi * cycles)
    total = np.ones_like(delay)
    with np.errstate(all="ignore"):
        for b, a in stages:
            total *= np.polyval(b[::-1], delay) / np.polyval(a[::-1], delay)
    return total
