"""Small filters made by placing poles and zeros by hand (sections 5.2 and 5.6)."""

import math

import numpy as np

from .._arguments import Array, number, positive, refuse
from ..zdomain import TransferFunction, frequency_response


def one_pole_lowpass(pole: float) -> TransferFunction:
    """H(z) = (1 - c)/2 (1 + 1/z)/(1 - c/z) for the pole c: gain 1 at 0, 0 at fs/2. Section 5.2.

    >>> b, a = one_pole_lowpass(0.5)
    >>> b.tolist(), a.tolist()
    ([0.25, 0.25], [1.0, -0.5])
    """
    c = number("pole", pole, -1, 1, strict=True)
    return TransferFunction(np.full(2, (1 - c) / 2), np.array([1, -c]))


def radius_for_bandwidth(bandwidth: float, fs: float) -> float:
    """r = 1 - pi dF/fs, for the full 3 dB width dF in Hz; good while dF << fs. Section 5.6.

    >>> round(radius_for_bandwidth(0.4, 100), 4)
    0.9874
    """
    fs = positive("fs", fs)
    return 1 - math.pi * number("bandwidth", bandwidth, 0, fs / math.pi, strict=True) / fs


def _poles(f0: float, bandwidth: float, fs: float) -> tuple[Array, Array]:
    """The polynomials with roots at the angle of f0: on the unit circle, and just inside it."""
    r = radius_for_bandwidth(bandwidth, fs)
    cosine = math.cos(2 * math.pi * number("f0", f0, 0, fs / 2) / fs)
    on_circle = np.array([1, -cosine] if f0 in (0, fs / 2) else [1, -2 * cosine, 1])
    return on_circle, on_circle * r ** np.arange(on_circle.size)


def notch(f0: float, bandwidth: float, fs: float) -> TransferFunction:
    """Remove `f0` Hz: zeros on the unit circle, and poles at `radius_for_bandwidth`. Section 5.6.

    b = c [1, -2 cos t, 1] and a = [1, -2 r cos t, r^2] with t = 2 pi f0/fs, and c gives unit gain
    at 0 Hz, which suits an f0 well above the bandwidth. For f0 = 0 the filter is first-order, with
    unit gain at fs/2 and half power near bandwidth/2; for f0 = fs/2 it is the mirror image.
    ``scipy.signal.iirnotch`` is close but not the same.

    >>> notch(0, 0.4, 100).b.round(4).tolist()
    [0.9937, -0.9937]
    """
    b, a = _poles(f0, bandwidth, fs)
    if f0 == 0:
        return TransferFunction(b * (1 - a[1]) / 2, a)
    if b.sum() == 0:
        refuse("f0", "0, or far enough above it to tell the two apart", f0)
    return TransferFunction(b * a.sum() / b.sum(), a)


def resonator(f0: float, bandwidth: float, fs: float) -> TransferFunction:
    """Pass `f0` Hz with unit gain: the poles of `notch`, and b = c [1, 0, -1]. Section 5.6.

    For f0 = 0 or fs/2 it is first-order and equals 1 - notch, so that the two squared magnitudes
    add to 1. ``scipy.signal.iirpeak`` is close but not the same.

    >>> resonator(0, 0.4, 100).b.round(4).tolist()
    [0.0063, 0.0063]
    """
    on_circle, a = _poles(f0, bandwidth, fs)
    b = np.array([1, -on_circle[1]] if a.size == 2 else [1.0, 0, -1])
    return TransferFunction(b / abs(frequency_response(b, a, f0, fs)), a)
