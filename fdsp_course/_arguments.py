"""Argument checks. Every message has one shape: the name, what it must be, and what it was."""

import math
import numbers
from collections.abc import Collection
from typing import Any, NoReturn

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]

_REAL = (int, float, numbers.Real)  # the usual types first: the abstract one is slow to test


def refuse(name: str, requirement: str, value: object) -> NoReturn:
    raise ValueError(f"{name} must be {requirement}, got {value}")


def vector(name: str, value: ArrayLike, *, real: bool = False, min_length: int = 1) -> Array:
    """Return `value` as a 1-D float or complex array, without copying one that already is."""
    array = np.asarray(value)
    if array.ndim == 0:
        array = array.reshape(1)
    if array.dtype.kind not in ("biuf" if real else "biufc"):
        refuse(name, "real numbers" if real else "numbers", f"dtype {array.dtype}")
    if array.ndim != 1:
        refuse(name, "one-dimensional", f"shape {array.shape}")
    if array.size < min_length:
        refuse(name, f"at least {min_length} long", f"length {array.size}")
    return array.astype(complex if array.dtype.kind == "c" else float, copy=False)


def real_values(name: str, value: ArrayLike, *, finite: bool = False) -> Array:
    """Return `value` as a float array of the same shape."""
    array = np.asarray(value)
    if array.dtype.kind not in "biuf":
        refuse(name, "real numbers", f"dtype {array.dtype}")
    if finite and not np.isfinite(array).all():
        refuse(name, "finite", array)
    return array.astype(float, copy=False)


def coefficients(name: str, value: ArrayLike, *, real: bool = False) -> Array:
    """A short vector, so unlike a signal it is worth scanning for NaN and infinity."""
    array = vector(name, value, real=real)
    if np.count_nonzero(np.isfinite(array)) < array.size:
        refuse(name, "finite", array)
    return array


def transfer_function(b: ArrayLike, a: ArrayLike) -> tuple[Array, Array]:
    """Return (b, a) scaled so that a[0] is 1."""
    numerator, denominator = coefficients("b", b), coefficients("a", a)
    if denominator[0] == 0:
        refuse("a[0]", "non-zero", 0)
    return numerator / denominator[0], denominator / denominator[0]


def real_filter(b: ArrayLike, a: ArrayLike) -> tuple[Array, Array]:
    return transfer_function(coefficients("b", b, real=True), coefficients("a", a, real=True))


def integer(name: str, value: Any, minimum: int = 0, maximum: int | None = None) -> int:
    whole = isinstance(value, _REAL) and float(value).is_integer()
    if not whole or value < minimum or (maximum is not None and value > maximum):
        bounds = f"of at least {minimum}" if maximum is None else f"from {minimum} to {maximum}"
        refuse(name, f"an integer {bounds}", value)
    return int(value)


def number(
    name: str, value: Any, low: float = -math.inf, high: float = math.inf, *, strict: bool = False
) -> float:
    """A finite real number in [low, high], or in (low, high) when `strict`."""
    if not isinstance(value, _REAL) or not math.isfinite(value):
        refuse(name, "a finite real number", value)
    result = float(value)
    if not (low < result < high if strict else low <= result <= high):
        refuse(name, f"in ({low:g}, {high:g})" if strict else f"in [{low:g}, {high:g}]", value)
    return result


def positive(name: str, value: Any) -> float:
    if number(name, value) <= 0:
        refuse(name, "positive", value)
    return float(value)


def one_of(name: str, value: object, options: Collection[object]) -> None:
    if value not in options:
        refuse(name, "one of " + ", ".join(map(repr, options)), repr(value))
