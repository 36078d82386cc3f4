"""Choosing a window and an order to meet a specification (section 6.2)."""

import math
from types import MappingProxyType
from typing import Literal, NamedTuple

import numpy as np

from .._arguments import Array, integer, number, one_of, positive
from ..filters import Specification, meets_specification, stopband_ripple_to_db
from ..filters._specification import band_grid
from ..spectral import WindowName
from ..zdomain import frequency_response
from ._equiripple import MAX_ORDER
from ._exchange import DesignError
from ._windowed import windowed_ideal


class WindowRule(NamedTuple):
    """A rule of thumb: the transition is `width` * fs/m wide, and both bands have this ripple."""

    width: float
    ripple: float


class WindowPlan(NamedTuple):
    """The window and the order that `window_plan` chooses."""

    window: WindowName
    m: int


class KaiserPlan(NamedTuple):
    """The shape and the order that `kaiser_plan` chooses."""

    beta: float
    m: int


# Table 6.3, from the narrowest transition to the widest.
WINDOW_RULES: MappingProxyType[WindowName, WindowRule] = MappingProxyType(
    {
        "rectangular": WindowRule(0.9, 0.0819),
        "hann": WindowRule(3.1, 0.0063),
        "hamming": WindowRule(3.3, 0.0022),
        "blackman": WindowRule(5.5, 0.00017),
    }
)


def _even_ceiling(order: float) -> int:
    return max(2, 2 * math.ceil(order / 2 - 1e-9))


def _tighter_ripple(spec: Specification) -> float:
    return min(spec.passband_ripple, spec.stopband_ripple)


def window_plan(spec: Specification) -> WindowPlan:
    """The first window of `WINDOW_RULES` within both ripples, and an even order. Section 6.2.

    These are rules of thumb; `windowed_to_specification` measures its result.

    >>> window_plan(Specification("lowpass", 20, 30, 0.01, 0.003, fs=100))
    WindowPlan(window='hamming', m=34)
    """
    for name, rule in WINDOW_RULES.items():
        if rule.ripple <= _tighter_ripple(spec):
            return WindowPlan(name, _even_ceiling(rule.width * spec.fs / spec.transition_width))
    raise DesignError(f"no fixed window has a ripple of {_tighter_ripple(spec):g}; use Kaiser's")


def kaiser_plan(attenuation_db: float, transition_width: float, fs: float) -> KaiserPlan:
    """Kaiser's shape beta and order m for As dB and a transition B Hz wide. Section 6.2.

    beta is 0.1102 (As - 8.7) above 50 dB, 0.5842 (As - 21)^0.4 + 0.07886 (As - 21) from 21 dB, and
    0 below. m = ceil((As - 8) / (4.568 pi B/fs)), and the window is ``numpy.kaiser(m + 1, beta)``.
    ``scipy.signal.kaiserord`` counts taps, and its constants differ in the third digit.

    >>> beta, m = kaiser_plan(60, 5, 100)
    >>> round(beta, 4), m
    (5.6533, 73)
    """
    db, fs = positive("attenuation_db", attenuation_db), positive("fs", fs)
    width = number("transition_width", transition_width, 0, fs / 2, strict=True) / fs
    excess = max(db - 21, 0)
    beta = 0.1102 * (db - 8.7) if db > 50 else 0.5842 * excess**0.4 + 0.07886 * excess
    return KaiserPlan(beta, max(1, math.ceil((db - 8) / (4.568 * math.pi * width))))


def windowed_to_specification(
    spec: Specification, *, window: WindowName | Literal["kaiser"] = "kaiser", max_order: int = 1000
) -> Array:
    """The windowed filter of least even order that is measured to meet `spec`. Section 6.2.

    The cutoffs are in the middle of the transitions, and the passband limit is 1 +/- delta_p.
    `window` is "kaiser", shaped by `kaiser_plan`, or a fixed one. Raises `DesignError` if
    `max_order` is not enough.

    >>> windowed_to_specification(Specification("lowpass", 20, 30, 0.01, 0.01, fs=100)).size - 1
    24
    """
    one_of("window", window, ("kaiser", *WINDOW_RULES))
    max_order = integer("max_order", max_order, 2, MAX_ORDER)
    db = stopband_ripple_to_db(_tighter_ripple(spec))
    beta = kaiser_plan(db, spec.transition_width, spec.fs).beta
    # The error does not fall steadily with the order, so each one is tried, on a few points first.
    f = np.concatenate([band_grid(band.low, band.high, 32) for band in spec.bands])
    target = spec.target(f)
    limit = np.where(target > 0.5, spec.passband_ripple, spec.stopband_ripple)
    for m in range(2, max_order + 1, 2):
        taper = np.kaiser(m + 1, beta) if window == "kaiser" else window
        b = windowed_ideal(spec.band_type, m, spec.cutoffs, spec.fs, window=taper)
        promising = (abs(abs(frequency_response(b, [1.0], f, spec.fs)) - target) <= limit).all()
        if promising and meets_specification(b, [1.0], spec, two_sided=True):
            return b
    raise DesignError(
        f"no {window} window up to order {max_order} meets the specification; "
        "widen the transition, allow more ripple, change the window or raise max_order"
    )
