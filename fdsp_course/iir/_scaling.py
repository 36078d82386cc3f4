"""Norms of a filter, and the overflow scale and roundoff noise that follow (section 7.8)."""

import math
from typing import Literal, get_args

import numpy as np
import scipy.signal
from numpy.typing import ArrayLike

from .._arguments import Array, one_of, refuse, transfer_function
from ..sampling import quantization_noise_power
from ..zdomain import frequency_response, pole_radius

Norm = Literal["l1", "l2", "linf"]

# Summing h(k) takes about 35/(1 - radius) samples, so this keeps a sum within a second or so.
_LARGEST_RADIUS = 1 - 1e-6
_LARGEST_BLOCK = 1 << 16


def filter_norm(b: ArrayLike, a: ArrayLike, norm: Norm) -> float:
    """The size of a stable filter: "l1" is sum |h|, "l2" is sqrt(sum |h|^2), "linf" is max A(f).

    So "linf" is the peak of the magnitude response, not of h, and l2 <= linf <= l1. Poles may
    have a radius of up to 0.999999. Section 7.8.

    >>> [round(filter_norm([0, 4], [1, 0, -0.64], norm), 4) for norm in ("l1", "l2", "linf")]
    [11.1111, 5.2058, 11.1111]
    """
    one_of("norm", norm, get_args(Norm))
    b, a = transfer_function(b, a)
    radius = pole_radius(a)
    if radius > _LARGEST_RADIUS:
        refuse("a", f"stable, with no pole past radius {_LARGEST_RADIUS}", f"radius {radius:.9g}")
    if norm == "linf":
        return _peak_gain(b, a)
    power = 1 if norm == "l1" else 2
    return _sum_of_powers(b, a, power, radius) ** (1 / power)


def overflow_scale(b: ArrayLike, a: ArrayLike, norm: Norm = "l1") -> float:
    """The input scale that guards both sums of direct form II, 1/a(z) and b(z)/a(z).

    It is 1 over the larger `filter_norm`. With "l1" no input in range overflows, with "linf" no
    steady sinusoid does, and "l2" keeps the power of white noise from growing. Section 7.8.

    >>> round(overflow_scale([0, 4], [1, 0, -0.64]), 6)
    0.09
    """
    b, a = transfer_function(b, a)
    return 1 / max(filter_norm([1], a, norm), filter_norm(b, a, norm))


def roundoff_noise_power(b: ArrayLike, a: ArrayLike, q: float) -> float:
    """Output noise of direct form II with every product rounded to the level `q`. Section 7.8.

    (Gamma n + m + 1) q^2/12, with Gamma = sum h^2, n = len(a) - 1 and m = len(b) - 1. Every
    coefficient counts, even a 0 or a 1, whose product is exact.

    >>> round(roundoff_noise_power([3], [1, -0.5], 1), 4)
    1.0833
    """
    b, a = transfer_function(b, a)
    return (filter_norm(b, a, "l2") ** 2 * (a.size - 1) + b.size) * quantization_noise_power(q)


def _sum_of_powers(b: Array, a: Array, power: int, radius: float) -> float:
    """sum |h|^power, a block at a time until a block adds nothing."""
    length = b.size + a.size + min(math.ceil(40 / (1 - radius)), _LARGEST_BLOCK)
    x = np.zeros(length)
    x[0] = 1
    state = np.zeros(max(b.size, a.size) - 1)
    total = 0.0
    while True:
        h, state = scipy.signal.lfilter(b, a, x, zi=state)
        x[0] = 0
        added = float(np.sum(np.abs(h) ** power))
        total += added
        if not math.isfinite(total):
            refuse("a", "stable when run in double precision", "an impulse response that overflows")
        if added <= 1e-15 * total:
            return total


def _peak_gain(b: Array, a: Array) -> float:
    """Zoom in on every local maximum of a grid that is dense wherever a pole is near the circle."""
    poles = np.roots(a)
    offsets = np.outer(1 - np.abs(poles), np.linspace(-4, 4, 17))
    beside_poles = (np.angle(poles)[:, None] + offsets).ravel() / (2 * np.pi)
    f = np.union1d(np.linspace(-0.6, 0.6, 16 * (b.size + a.size) + 1), beside_poles.round(12))
    gain = np.abs(frequency_response(b, a, f))
    is_peak = (gain[1:-1] >= gain[:-2]) & (gain[1:-1] >= gain[2:])
    low, high = f[:-2][is_peak], f[2:][is_peak]
    peak, columns = gain.max(), np.arange(low.size)
    for _ in range(6 if low.size else 0):
        grid = np.linspace(low, high, 33)
        gain = np.abs(frequency_response(b, a, grid))
        best, step = grid[gain.argmax(axis=0), columns], (high - low) / 32
        low, high, peak = best - step, best + step, max(peak, gain.max())
    return float(peak)
