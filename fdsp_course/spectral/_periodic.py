"""Periodic signals: their harmonics, and how to find them in noise."""

import math
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, number, one_of, positive, refuse, vector
from ..sampling import harmonics, total_harmonic_distortion
from ..systems import auto_correlation, cross_correlation


class FourierSeries(NamedTuple):
    """x = amplitudes[0]/2 cos(phases[0]) + sum_i amplitudes[i] cos(2 pi i F0 t + phases[i])."""

    amplitudes: Array
    phases: Array
    power: float


def fourier_series(cycle: ArrayLike) -> FourierSeries:
    """``sampling.harmonics`` of N samples of one period, d = 2 |X(i)|/N, with their power.

    That is d[0]^2/4 + sum d[i]^2/2 over i < N/2. The complex coefficients are ``dft(cycle)/N``.
    Sections 4.1 and 4.3.

    >>> fourier_series([3, 1, -1, 1]).amplitudes.tolist()
    [2.0, 2.0]
    """
    d, phases = harmonics(cycle)
    return FourierSeries(d, phases, float(d[0] ** 2 / 4 + d[1:] @ d[1:] / 2))


def harmonic_distortion(
    cycle: ArrayLike, *, wanted: Literal["fundamental", "dc"] = "fundamental"
) -> float:
    """THD from one period: the percentage of the power that is not in the `wanted` term.

    That is the fundamental for an amplifier and DC for a power supply. This is a ratio of powers
    to the total, not the more usual ratio of amplitudes to the fundamental. Sections 4.1, 4.11.

    >>> round(harmonic_distortion([3, 1, -1, 1]), 2)
    33.33
    """
    one_of("wanted", wanted, ("fundamental", "dc"))
    d, _, power = fourier_series(cycle)
    if power == 0:
        refuse("cycle", "a signal with some power below fs/2", "none")
    if wanted == "dc":
        return float(100 * (d[1:] @ d[1:] / 2) / power)
    return total_harmonic_distortion(d)


def rectified_supply(n: int, amplitude: float, time_constant: float, mains: float = 60.0) -> Array:
    """n samples of one ripple period, 1/(2 mains) s, of a DC supply in its steady state.

    The model is |amplitude sin(2 pi mains t)| through the lowpass 1/(time_constant s + 1), with
    the time constant RC in seconds. Section 4.1.2.

    >>> round(float(rectified_supply(64, np.pi, 10).mean()), 4)
    2.0
    """
    n = integer("n", n, 1)
    lag = 2 * math.pi * positive("mains", mains) * positive("time_constant", time_constant)
    angle = np.pi * np.arange(n) / n
    # The forced response to a sine, plus the natural mode that makes the period's ends meet.
    natural = -2 * lag * np.exp(-angle / lag) / math.expm1(-math.pi / lag)
    forced = np.sin(angle) - lag * np.cos(angle)
    return number("amplitude", amplitude, 0) * (forced + natural) / (1 + lag**2)


def estimate_period(y: ArrayLike, *, tolerance: float = 0.1) -> int:
    """The period in samples of a noisy signal that spans at least two periods.

    After the mean is removed, the circular auto-correlation up to lag N/2 is a row of positive
    lobes. The period is the top of the first one, lag 0's aside, that comes within the fraction
    `tolerance` of the highest. Taking whole lobes ignores the ripples that noise adds. Wrapping
    round can bias the lag when the record holds only a few periods and a part of one. Section 4.7.

    >>> estimate_period([2, 0, -1] * 4)
    3
    """
    y = coefficients("y", vector("y", y, min_length=4), real=True)
    tolerance = number("tolerance", tolerance, 0, 1)
    c = auto_correlation(y - y.mean(), circular=True)[: y.size // 2 + 1]
    lobes = np.cumsum(c <= 1e-9 * c[0])  # constant along each positive lobe
    heights = np.where(lobes > 0, c, 0)
    if heights.max() <= 1e-9 * c[0]:
        refuse("y", "at least two periods of a repeating signal", "no correlation peak")
    first = lobes[np.argmax((heights >= (1 - tolerance) * heights.max()) & (heights > 0))]
    return int(np.where(lobes == first, c, 0).argmax())


def extract_periodic(y: ArrayLike, period: float) -> Array:
    """Average L = floor(N/period) cycles: x(k) = (1/L) sum_q y((k + q period) mod N), k < N.

    This is a correlation with a pulse train, and divides the noise power by L. A pulse that falls
    between samples is shared by its neighbours. Unless the period divides N, use only the first
    cycle of the result: later ones wrap round out of step. Section 4.7.

    >>> extract_periodic([1, 4, 3, 6], 2).round(9).tolist()
    [2.0, 5.0, 2.0, 5.0]
    """
    y = vector("y", y)
    period = number("period", period, 1, y.size)
    cycles = math.floor(y.size / period + 1e-9)
    before, share = np.divmod(period * np.arange(cycles), 1)
    places = np.append(before, before + 1).astype(int) % y.size
    train = np.bincount(places, np.append(1 - share, share), y.size)
    return cross_correlation(y, train, circular=True) * (y.size / cycles)
