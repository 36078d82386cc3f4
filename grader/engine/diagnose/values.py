"""Relations that change each value and leave it in its place: conjugate, units, rounding."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from ..compare import Decibels, Phase, Samples
from ..compare.base import Array
from .evidence import Pair, Predict, Relation


def _each(kind: str, label: str, text: str, hint: str, f: Callable[[Array], Array]) -> Relation:
    return Relation(kind, label, text, hint, lambda pair: f(pair.expected))


def _whole(rounding: Callable[[Array], Array]) -> Callable[[Array], Array]:
    # Rounded first, so that an expected 2.9999999999999996 counts as the 3 that it is.
    return lambda values: rounding(values.real.round(9))


def _rounded(places: int) -> Predict:
    def predict(pair: Pair) -> Array | None:
        if pair.got.shape != pair.expected.shape:
            return None
        # A tie goes either way with the last bit of a sum, so it is settled as the student's was.
        nudge = 1e-6 * np.nan_to_num(pair.got - pair.expected, posinf=0, neginf=0)
        return np.round(pair.expected + nudge, places)

    return predict


SIGN = _each(
    "gain",
    "wrong sign",
    "has the opposite sign",
    "Look for a subtraction the wrong way round, or a minus sign that went missing.",
    np.negative,
)

COMPLEX = (
    _each(
        "conjugate",
        "conjugate",
        "is the complex conjugate of the expected one",
        "Check the sign in the exponent, and any call of `conj`.",
        np.conj,
    ),
    _each(
        "real_part",
        "real part only",
        "is only the real part of the expected one",
        "An array made by `np.zeros(N)` drops imaginary parts: give it `dtype=complex`.",
        np.real,
    ),
    _each(
        "magnitude",
        "magnitude only",
        "is only the magnitude of the expected one",
        "The sign or phase is part of the answer. Is there an `abs` too many?",
        np.abs,
    ),
)

TRUNCATION = (
    "An array of integers, `int()` and `//` all drop the fraction. "
    "Make the array with `dtype=float`, and divide with `/`."
)
_ROUNDING = "Return the values unrounded, and round only what you print."
ROUNDED = (
    _each("rounded", "truncated", "is cut to whole numbers", TRUNCATION, _whole(np.trunc)),
    _each("rounded", "truncated", "is rounded down to whole numbers", TRUNCATION, _whole(np.floor)),
    Relation("rounded", "rounded", "is rounded to whole numbers", _ROUNDING, _rounded(0)),
    *(
        Relation(
            "rounded",
            "rounded",
            f"is rounded to {places} decimal place{'s' * (places > 1)}",
            _ROUNDING,
            _rounded(places),
        )
        for places in range(1, 7)
    ),
)


def _unit(label: str, text: str, f: Callable[[Array], Array]) -> Relation:
    return _each("units", label, text, "Check the unit that the statement asks for.", f)


_DEGREES = _unit("degrees for radians", "is in degrees, not radians", lambda v: v * 180 / math.pi)
_RADIANS = _unit("radians for degrees", "is in radians, not degrees", lambda v: v * math.pi / 180)
_FROM_LINEAR = (
    _unit("dB for linear", "is in dB, not on a linear scale", lambda v: 20 * np.log10(np.abs(v))),
    _unit(
        "dB for linear", "is 10 log10 of the value asked for", lambda v: 10 * np.log10(np.abs(v))
    ),
)
_POWERS = (
    _unit("upside down", "is the reciprocal of the expected one", lambda v: 1 / v),
    _unit("squared", "is the square of the expected one", np.square),
    _unit("square root", "is the square root of the expected one", np.sqrt),
)
_FROM_DECIBELS = (
    _unit("10 log for 20 log", "is half the level in dB: 10 log10 for 20 log10", lambda v: v / 2),
    _unit("20 log for 10 log", "is twice the level in dB: 20 log10 for 10 log10", lambda v: v * 2),
    _unit("ln for log10", "uses the natural logarithm, not log10", lambda v: v * math.log(10)),
    _unit("linear for dB", "is an amplitude ratio, not in dB", lambda v: 10 ** (v / 20)),
    _unit("linear for dB", "is a power ratio, not in dB", lambda v: 10 ** (v / 10)),
)


def units(compare: Samples) -> Iterator[Relation]:
    if isinstance(compare, Decibels):
        yield from _FROM_DECIBELS
    elif isinstance(compare, Phase):
        yield _RADIANS if compare.degrees else _DEGREES
    elif not compare.exact:
        yield from (_DEGREES, _RADIANS, *_FROM_LINEAR, *_POWERS)


def _rounded_other_way(step: int, word: str) -> Relation:
    return Relation(
        "rounded",
        f"one too {word} at times",
        f"is right in some places, and one too {word} in the others",
        "Check whether the statement rounds up, down or to the nearest.",
        lambda pair: (
            np.where(pair.got == pair.expected, pair.expected, pair.expected + step)
            if pair.got.shape == pair.expected.shape
            else None
        ),
    )


OFF_BY_ONE = (_rounded_other_way(1, "large"), _rounded_other_way(-1, "small"))

PHASE_ONLY = Relation(
    "phase",
    "wrong phase",
    "has the right magnitude everywhere, but the wrong phase",
    "A delay changes only the phase. Check each exponent's sign, and where its index starts.",
    lambda pair: (
        np.abs(pair.expected) * np.exp(1j * np.angle(pair.got))
        if pair.got.shape == pair.expected.shape
        else None
    ),
)
