"""Harmonic distortion of y(t) = d[0]/2 + sum_i d[i] cos(2 pi i F0 t + theta[i])."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, refuse, vector


class Harmonics(NamedTuple):
    """d and theta (radians) of a cosine series. The mean is amplitudes[0] cos(phases[0])/2."""

    amplitudes: Array
    phases: Array


def harmonics(y: ArrayLike) -> Harmonics:
    """The cosine series of N samples that cover exactly one period, without its end point.

    d[i] = 2 |Y(i)|/N and theta[i] = angle Y(i) for 0 <= i < N/2, Y being the DFT. Section 1.1.2.

    >>> harmonics([4, 1, -2, 1]).amplitudes.round(12).tolist()
    [2.0, 3.0]
    """
    y = vector("y", y, real=True, min_length=3)
    bins = np.fft.rfft(y)[: (y.size + 1) // 2]
    return Harmonics(2 * np.abs(bins) / y.size, np.angle(bins))


def total_harmonic_distortion(amplitudes: ArrayLike) -> float:
    """The percentage of the total power, d[0]^2/4 + sum d[i]^2/2, that is not in the fundamental.

    DC counts as distortion. Data sheets give another figure, an amplitude ratio to the
    fundamental. Section 1.1.2.

    >>> total_harmonic_distortion([0, 3, 1])
    10.0
    """
    power = vector("amplitudes", amplitudes, real=True, min_length=2) ** 2 / 2
    power[0] /= 2
    if not power.any():
        refuse("amplitudes", "non-zero", "only zeros")
    # Summed apart, since total minus fundamental would cancel a small distortion away.
    unwanted = power[0] + power[2:].sum()
    return float(100 * unwanted / (unwanted + power[1]))
