"""Delay by a fraction of a sample: interpolate, shift, decimate (section 8.1)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, integer, positive, refuse
from ._conversion import Design, converter_filter, decimate, interpolate
from ._stages import simple_fraction


class DelayPlan(NamedTuple):
    """The arguments L and D of `fractional_delay`."""

    up: int
    shift: int


def fractional_delay(
    x: ArrayLike, up: int, shift: int, m: int, *, design: Design = "hamming"
) -> Array:
    """Delay x by (m + D)/L samples, with L = `up` and D = `shift`; the length is kept.

    The shift, 0 <= D < L, happens at L times the rate. The m/L comes from the two filters of
    order m, and is a whole number of samples only if L divides m. See section 8.1.

    >>> fractional_delay(np.arange(40), 2, 1, 40)[-2:].round(1).tolist()
    [17.5, 18.5]
    """
    b = converter_filter(up, 1, m, design=design)
    shifted = np.concatenate([np.zeros(integer("shift", shift, 0, up - 1)), b / up])
    return decimate(interpolate(x, b, up), shifted, up)


def plan_fractional_delay(tau: float, fs: float, m: int) -> DelayPlan:
    """The least L, and its 0 < D < L, for which (m + D)/(L fs) is tau seconds (section 8.1).

    >>> plan_fractional_delay(0.1025, 100, 40)
    DelayPlan(up=4, shift=1)
    """
    samples = simple_fraction("tau * fs", positive("tau", tau) * positive("fs", fs))
    m = integer("m", m, 1)
    # D = L samples - m is whole when L is a multiple of the denominator, and grows with L.
    multiple = m // samples.numerator + 1
    up, shift = multiple * samples.denominator, multiple * samples.numerator - m
    if shift >= up:
        refuse("m", f"such that (m + D)/L = {samples} for some 0 < D < L", m)
    return DelayPlan(up, shift)
