"""Sizes, periods and slopes of discrete-time signals."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, number, positive, vector


class Norms(NamedTuple):
    """sum |x(k)| and sum |x(k)|^2."""

    absolute_sum: float
    energy: float


def energy(x: ArrayLike) -> float:
    """E = sum |x(k)|^2. Section 2.2.1.

    >>> energy([3, 4j])
    25.0
    """
    x = vector("x", x)
    return float(np.vdot(x, x).real)


def average_power(x: ArrayLike) -> float:
    """E/N for N samples. Of a periodic signal, give one whole period. Section 2.2.1.

    >>> average_power([1, 0, -1, 0])
    0.5
    """
    x = vector("x", x)
    return energy(x) / x.size


def exponential_norms(amplitude: complex, base: complex) -> Norms:
    """|A|/(1 - |c|) and |A|^2/(1 - |c|^2) for x(k) = A c^k, k >= 0; infinite if |c| >= 1.

    Section 2.2.2.

    >>> exponential_norms(3, -0.5)
    Norms(absolute_sum=6.0, energy=12.0)
    """
    size = abs(coefficients("amplitude", amplitude).item())
    ratio = abs(coefficients("base", base).item())
    if ratio >= 1:
        return Norms(math.inf, math.inf) if size else Norms(0.0, 0.0)
    return Norms(size / (1 - ratio), size**2 / (1 - ratio**2))


def sinusoid_period(f: float, fs: float, *, longest: int = 1_000_000) -> int | None:
    """The period in samples of a sampled f Hz sinusoid: L, where f/fs = M/L in lowest terms.

    Every float is rational, so None here means no period up to `longest`. Section 2.2.2.

    >>> sinusoid_period(30, 100), sinusoid_period(math.pi, 100)
    (10, None)
    """
    cycles = number("f", f) / positive("fs", fs)
    nearest = Fraction(cycles).limit_denominator(integer("longest", longest, 1))
    return nearest.denominator if math.isclose(nearest, cycles, rel_tol=1e-15) else None


def backward_difference(x: ArrayLike, fs: float) -> Array:
    """The slope (x(k) - x(k - 1)) fs, with x(-1) = 0. Causal, and half a sample late. Section 2.3.

    >>> backward_difference([1, 4, 9], 10).tolist()
    [10.0, 30.0, 50.0]
    """
    return np.diff(vector("x", x), prepend=0) * positive("fs", fs)


def central_difference(x: ArrayLike, fs: float) -> Array:
    """The slope (x(k + 1) - x(k - 1)) fs/2, with x zero beyond both ends. Noncausal, no delay.

    ``numpy.gradient`` differs at the two ends. Section 2.3.

    >>> central_difference([1, 4, 9], 10).tolist()
    [20.0, 40.0, -20.0]
    """
    padded = np.pad(vector("x", x), 1)
    return (padded[2:] - padded[:-2]) * (positive("fs", fs) / 2)
