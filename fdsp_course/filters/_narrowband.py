"""Narrow bands: choosing a lower rate, and sharing one channel (section 5.7)."""

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, number, positive, refuse, vector
from ..systems import filter_signal
from ._networks import signal_rows


def narrowband_factor(cutoff: float, fs: float) -> int:
    """M = round(fs / (4 Fc)), which puts the cutoff near a quarter of the rate fs/M. Section 5.7.

    Halves round up. Chapter 8, and so `multirate.narrowband_factor`, rounds down instead.

    >>> narrowband_factor(25, 1000)
    10
    """
    fs = positive("fs", fs)
    return math.floor(fs / (4 * number("cutoff", cutoff, 0, fs / 2, strict=True)) + 0.5)


def _carrier(channel: int, f0: float, fs: float, n: int) -> Array:
    return np.exp(2j * np.pi * channel * f0 / fs * np.arange(n))


def _check_spacing(channels: int, f0: float, fs: float) -> None:
    if channels * positive("f0", f0) > positive("fs", fs) * (1 + 1e-12):
        refuse("f0", f"at most {fs / channels:g} Hz for {channels} channels to fit in fs", f0)


def frequency_multiplex(signals: Iterable[ArrayLike], f0: float, fs: float) -> Array:
    """x(k) = sum_i x_i(k) exp(j 2 pi i f0 k / fs), a complex signal. Section 5.7.

    The channels stay apart if each signal is limited to |f| <= f0/2.

    >>> frequency_multiplex([[3, 3], [1, 1]], 50, 100).real.round(12).tolist()
    [4.0, 2.0]
    """
    rows = signal_rows(signals)
    _check_spacing(len(rows), f0, fs)
    return np.sum([x * _carrier(i, f0, fs, x.size) for i, x in enumerate(rows)], axis=0)


def frequency_demultiplex(
    x: ArrayLike, channels: int, f0: float, fs: float, lowpass: ArrayLike
) -> Array:
    """Undo `frequency_multiplex`: a complex row for each channel. Section 5.7.

    Each is moved to 0 Hz by the conjugate carrier and filtered by the FIR taps `lowpass`, so it
    comes out with their delay. That equals filtering around the carrier first.

    >>> frequency_demultiplex([4, 2], 2, 50, 100, [0.5, 0.5]).real.round(12).tolist()
    [[2.0, 3.0], [2.0, 1.0]]
    """
    x, lowpass = vector("x", x), coefficients("lowpass", lowpass)
    channels = integer("channels", channels, 1)
    _check_spacing(channels, f0, fs)
    baseband = (x * _carrier(-i, f0, fs, x.size) for i in range(channels))
    return np.array([filter_signal(lowpass, [1.0], signal) for signal in baseband])
