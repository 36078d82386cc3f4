"""Comb filters, which treat every harmonic of fs/n alike (section 7.2.3)."""

import numpy as np

from .._arguments import Array, integer
from ..filters import radius_for_bandwidth
from ..zdomain import TransferFunction


def comb(n: int, bandwidth: float, fs: float) -> TransferFunction:
    """Pass every multiple of fs/n with unit gain: H = (1 - r^n)/(1 - r^n z^-n). Section 7.2.3.

    r = 1 - pi bandwidth/fs, so `bandwidth` is the full 3 dB width of a peak in Hz. b and a have
    n + 1 coefficients. Unlike ``scipy.signal.iircomb``, it has no zeros between the peaks.

    >>> b, a = comb(10, 1, 200)
    >>> round(float(b[0]), 4), round(float(a[10]), 4)
    (0.1464, -0.8536)
    """
    a = _denominator(n, bandwidth, fs)
    b = np.zeros_like(a)
    b[0] = 1 + a[-1]
    return TransferFunction(b, a)


def inverse_comb(n: int, bandwidth: float, fs: float) -> TransferFunction:
    """Remove every multiple of fs/n, 0 Hz too: H = b0 (1 - z^-n)/(1 - r^n z^-n). Section 7.2.3.

    r is as in `comb`, and b0 = (1 + r^n)/2 gives unit gain halfway between the nulls. For a hum of
    fundamental F0, take n = fs/F0.

    >>> inverse_comb(2, 1, 200).b.round(4).tolist()
    [0.9844, 0.0, -0.9844]
    """
    a = _denominator(n, bandwidth, fs)
    b = np.zeros_like(a)
    b[0] = (1 - a[-1]) / 2
    b[-1] = -b[0]
    return TransferFunction(b, a)


def _denominator(n: int, bandwidth: float, fs: float) -> Array:
    n = integer("n", n, 1)
    a = np.zeros(n + 1)
    a[0], a[n] = 1, -(radius_for_bandwidth(bandwidth, fs) ** n)
    return a
