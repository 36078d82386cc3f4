"""Random numbers for exercises: the same on every platform and in every NumPy release."""

import hashlib
import math
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from grader.engine.compare.base import Array
from grader.engine.errors import GraderFault

T = TypeVar("T")

_MAX_DRAWS = 500
_SIMPLE_SAMPLES = np.array([-4.0, -3.0, -2.0, -1.0, 1.0, 2.0, 3.0, 4.0, 5.0])


class Redraw(Exception):
    """These numbers would make an unfair question."""


def require(condition: Any) -> None:
    """Throw this draw away, and make another, unless `condition` holds."""
    if not condition:
        raise Redraw


def clear_of_integers(values: ArrayLike, margin: float = 0.02) -> None:
    """Redraw if a value that goes into floor or ceil (or, plus 0.5, round) is near a whole one."""
    array = np.asarray(values, dtype=float)
    require((np.abs(array - np.round(array)) >= margin).all())


def until_fair(draw: Callable[[], T], what: str) -> T:
    for _ in range(_MAX_DRAWS):
        try:
            return draw()
        except Redraw:
            continue
    raise GraderFault(f"{what} was redrawn {_MAX_DRAWS} times; widen its ranges or ask less of it")


class Rng:
    """A stream named by its keys. Numbers have few digits, so that they can be shown exactly.

    `simple` is true while drawing an example for a person to read: signals are then small whole
    numbers, and an exercise may simplify its other inputs too.
    """

    def __init__(self, *keys: object, simple: bool = False) -> None:
        digest = hashlib.sha256("\0".join(map(str, keys)).encode()).digest()
        # NumPy has frozen RandomState's streams for good; Generator's may change.
        self._state = np.random.RandomState(np.random.PCG64(int.from_bytes(digest[:16], "big")))
        self.simple = simple

    def integer(self, low: int, high: int, step: int = 1) -> int:
        """One of low, low + step, ... up to and including high."""
        return int(low + step * int(self._state.random_sample() * ((high - low) // step + 1)))

    def integers(self, low: int, high: int, n: int) -> Array:
        """n whole numbers from low to high inclusive."""
        return low + (self._state.random_sample(n) * (high - low + 1)).astype(np.int64)

    def number(self, low: float, high: float, digits: int = 3) -> float:
        """Uniform on [low, high], rounded to `digits` decimals."""
        return round(low + (high - low) * float(self._state.random_sample()), digits)

    def numbers(self, low: float, high: float, n: int | tuple[int, ...], digits: int = 3) -> Array:
        return (low + (high - low) * self._state.random_sample(n)).round(digits)

    def normal(self, n: int | tuple[int, ...], deviation: float = 1.0, digits: int = 4) -> Array:
        return (deviation * self._state.standard_normal(n)).round(digits)

    def sign(self) -> int:
        return self.choice((-1, 1))

    def choice(self, options: Sequence[T]) -> T:
        return options[self.integer(0, len(options) - 1)]

    def sample(self, options: Sequence[T], k: int) -> list[T]:
        """k different options in random order."""
        return [options[i] for i in np.argsort(self._state.random_sample(len(options)))[:k]]

    def signal(self, n: int, *, complex: bool = False) -> Array:
        """n float samples of either sign, none near zero, so that every one matters."""
        if complex:
            return self.signal(n) + 1j * self.signal(n)
        uniform = self._state.random_sample(n)
        if self.simple:
            return _SIMPLE_SAMPLES[(uniform * _SIMPLE_SAMPLES.size).astype(np.intp)]
        spread = 3.6 * uniform - 1.8
        return np.rint((spread + np.copysign(0.2, spread)) * 1000.0) / 1000.0  # a quick round(3)

    def roots(self, order: int, low: float = 0.3, high: float = 0.9) -> Array:
        """Well separated roots of a real polynomial, with radii from low to high."""
        digits = 1 if self.simple else 2

        def draw() -> Array:
            found: list[complex] = []
            while len(found) < order:
                radius = self.number(low, high)
                if order - len(found) > 1 and self.integer(0, 3):
                    angle = self.number(0.3, math.pi - 0.3)
                    real, imag = radius * math.cos(angle), radius * math.sin(angle)
                    root = complex(round(real, digits), round(imag, digits))
                    new = [root, root.conjugate()]
                else:
                    new = [complex(self.sign() * round(radius, 2))]
                for root in new:
                    require(low <= abs(root) <= high)
                    require(all(abs(root - other) >= 0.1 for other in found))
                    found.append(root)
            return np.array(found, dtype=complex)

        return until_fair(draw, f"a set of {order} roots")

    def polynomial(self, order: int, low: float = 0.3, high: float = 0.9) -> Array:
        """[1, a1, ..., an] with the roots of `roots`: by default, a stable denominator."""
        coefficients = np.ones(1, dtype=complex)
        for root in self.roots(order, low, high):
            coefficients = np.convolve(coefficients, [1, -root])
        return coefficients.real.round(12) + 0.0
