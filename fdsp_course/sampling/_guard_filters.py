"""The analog Butterworth lowpass that guards an ADC from aliases and a DAC from images.

Frequencies are in Hz, where SciPy's analog functions take rad/s. Order 0 means no filter.
"""

import math

import numpy as np
import scipy.signal
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, number, positive, real_values, refuse, vector
from ._reconstruction import hold_response

_HIGHEST_SIMULATED_ORDER = 24  # beyond it the partial fractions cancel too many digits


def analog_response(b: ArrayLike, a: ArrayLike, f: ArrayLike) -> Array:
    """H(f) = b(s)/a(s) at s = j 2 pi f, with b and a in descending powers of s.

    The same as ``scipy.signal.freqs(b, a, 2*pi*f)[1]``. Section 1.2.3.

    >>> abs(analog_response([1], [1, 1], [0, 1 / (2 * np.pi)])).round(4).tolist()
    [1.0, 0.7071]
    """
    b, a, s = coefficients("b", b), coefficients("a", a), 2j * np.pi * real_values("f", f)
    if not a.any():
        refuse("a", "non-zero", a)
    return np.polyval(b, s) / np.polyval(a, s)


def guard_filter_gain(f: ArrayLike, order: int, cutoff: float) -> Array:
    """|H(f)| = 1/sqrt(1 + (f/cutoff)^(2 order)), or 1 for order 0. Section 1.5.1.

    >>> guard_filter_gain([0, 50], 4, 50).round(4).tolist()
    [1.0, 0.7071]
    """
    ratio, order = real_values("f", f) / positive("cutoff", cutoff), integer("order", order)
    if order == 0:
        return np.ones_like(ratio)
    with np.errstate(over="ignore"):  # infinity gives the right limit, a gain of 0
        return 1 / np.hypot(1, ratio**order)


def guard_filter_order(bits: int, oversampling: float) -> int:
    """The least order that keeps the worst alias within the worst quantisation error.

    n = ceil(ln(4^bits - 1)/(2 ln alpha)), where alpha = fs/(2 cutoff) > 1. Case study 1.1.

    >>> guard_filter_order(12, 3)
    8
    """
    needed = 4 ** integer("bits", bits, 1, 64) - 1
    alpha = number("oversampling", oversampling, 1, strict=True)
    order = math.ceil(math.log(needed) / (2 * math.log(alpha)))
    # When alpha is a power of two the ratio lies just under an integer, and can round past it.
    return order - 1 if alpha ** (2 * (order - 1)) >= needed else order


def guard_filter_damping(order: int) -> Array:
    """a1 of each section Wc^2/(s^2 + a1 Wc s + Wc^2), largest first, where Wc = 2 pi cutoff.

    a1 = 2 sin((2i - 1) pi/(2 order)). An odd order also has the section Wc/(s + Wc). Table 1.2.

    >>> guard_filter_damping(4).round(4).tolist()
    [1.8478, 0.7654]
    """
    order = integer("order", order, 1)
    return 2 * np.sin((2 * np.arange(order // 2, 0, -1) - 1) * np.pi / (2 * order))


def guard_filter_resistors(order: int, cutoff: float, capacitance: float) -> tuple[float, Array]:
    """(R1, R2) in ohms for the active circuit whose capacitors are all `capacitance` farads.

    R1 = 1/(2 pi cutoff C) serves every section, the first-order one too. R2 = R1/a1 has one value
    for each section of `guard_filter_damping`. Section 1.5.1.

    >>> r1, r2 = guard_filter_resistors(2, 5000, 1e-8)
    >>> round(r1), r2.round().tolist()
    (3183, [2251.0])
    """
    r1 = 1 / (2 * math.pi * positive("cutoff", cutoff) * positive("capacitance", capacitance))
    return r1, r1 / guard_filter_damping(order)


def guard_filter(x: ArrayLike, rate: float, order: int, cutoff: float) -> Array:
    """Simulate the analog filter from rest, for an input given at `rate` points a second.

    Exact when the input holds its value between points, as a DAC's does; for a smooth input take
    a rate far above its bandwidth. The same as ``scipy.signal.lsim(..., interp=False)``, without
    its Python loop over the points. Orders 0 to 24. Section 1.5.

    >>> guard_filter([1, 1, 1], 1, 1, 1 / (2 * np.pi)).round(4).tolist()  # 1 - exp(-t)
    [0.0, 0.6321, 0.8647]
    """
    x, order = vector("x", x, real=True), integer("order", order, 0, _HIGHEST_SIMULATED_ORDER)
    step = 2 * np.pi * positive("cutoff", cutoff) / positive("rate", rate)
    if order == 0:
        return x.copy()
    poles, y = scipy.signal.buttap(order)[1], np.zeros(x.size)
    for i, pole in enumerate(poles):
        residue = 1 / np.prod(pole - np.delete(poles, i))
        gain = residue * np.expm1(pole * step) / pole
        y += scipy.signal.lfilter([0, gain], [1, -np.exp(pole * step)], x).real
    return y


def image_rejection_db(f: float, fs: float, order: int, cutoff: float) -> float:
    """How many dB a tone's first image, at fs - f, lies below it after the hold and the filter.

    Section 1.5.2.

    >>> round(image_rejection_db(10, 110, 0, 50), 6)  # the hold alone
    20.0
    """
    f = number("f", f, 0, positive("fs", fs) / 2, strict=True)
    both = np.array([f, fs - f])
    tone, image = np.abs(hold_response(both, fs)) * guard_filter_gain(both, order, cutoff)
    return float(20 * np.log10(tone / image))
