"""Ripples as linear magnitudes and as positive decibels (section 5.2)."""

import math

from .._arguments import number, positive


def passband_ripple_to_db(ripple: float) -> float:
    """Ap = -20 log10(1 - delta_p), which is SciPy's ``rp`` and ``gpass``. Section 5.2.

    >>> round(passband_ripple_to_db(0.05), 4)
    0.4455
    """
    return -20 * math.log1p(-number("ripple", ripple, 0, 1, strict=True)) / math.log(10)


def stopband_ripple_to_db(ripple: float) -> float:
    """As = -20 log10(delta_s), which is SciPy's ``rs`` and ``gstop``. Section 5.2.

    >>> stopband_ripple_to_db(0.01)
    40.0
    """
    return -20 * math.log10(number("ripple", ripple, 0, 1, strict=True))


def passband_ripple_from_db(db: float) -> float:
    """delta_p = 1 - 10^(-Ap/20). Section 5.2.

    >>> round(passband_ripple_from_db(1), 4)
    0.1087
    """
    return -math.expm1(-positive("db", db) * math.log(10) / 20)


def stopband_ripple_from_db(db: float) -> float:
    """delta_s = 10^(-As/20). Section 5.2.

    >>> round(stopband_ripple_from_db(40), 12)
    0.01
    """
    return 10 ** (-positive("db", db) / 20)
