"""Spectra of long or noisy signals: spectrogram, averaged periodograms and tone detection."""

from typing import NamedTuple

import numpy as np
import scipy.fft
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, number, refuse, vector
from ._fourier import bin_frequencies, spectrum
from ._windows import WindowName, periodic_window


class Spectrogram(NamedTuple):
    """`magnitude` has a row for each frame start `t` (s) and a column for each `f` (Hz)."""

    f: Array
    t: Array
    magnitude: Array


class PowerDensity(NamedTuple):
    """A two-sided power `density` at the frequencies `f` in Hz, and the signal's mean square."""

    f: Array
    density: Array
    average_power: float


class Tones(NamedTuple):
    """Frequencies in Hz, ascending, and the power density at each."""

    f: Array
    density: Array


def _frame_magnitudes(x: Array, length: int, window: WindowName, *, overlap: bool) -> Array:
    length = integer("length", length, 1, x.size)
    if overlap and length % 2:
        refuse("length", "even, so that frames overlap by half", length)
    frames = sliding_window_view(x, length)[:: length // 2 if overlap else length]
    return abs(scipy.fft.fft(frames * periodic_window(window, length)))


def spectrogram(
    x: ArrayLike, length: int, fs: float = 1.0, *, window: WindowName = "hamming"
) -> Spectrogram:
    """|DFT| of windowed frames of `length` samples that overlap by half; whole frames only.

    All `length` bins are kept, neither squared nor scaled. ``scipy.signal.spectrogram`` gives
    the transpose, scales it, and reports frame centres. Section 4.9.

    >>> spectrogram([1, 1, 3], 2, window="rectangular").magnitude.tolist()
    [[2.0, 0.0], [4.0, 2.0]]
    """
    magnitude = _frame_magnitudes(vector("x", x), length, window, overlap=True)
    f = bin_frequencies(length, fs)
    return Spectrogram(f, np.arange(len(magnitude)) * length / (2 * fs), magnitude)


def _averaged(x: Array, magnitudes: Array, fs: float) -> PowerDensity:
    length = magnitudes.shape[1]
    density = np.mean(magnitudes**2, axis=0) / length
    return PowerDensity(bin_frequencies(length, fs), density, float(np.vdot(x, x).real / x.size))


def bartlett(x: ArrayLike, length: int, fs: float = 1.0) -> PowerDensity:
    """Bartlett's estimate: the mean of |DFT|^2/length over the whole, disjoint segments of x.

    Two-sided and not per Hz, so white noise lies at its average power. Section 4.10.

    >>> bartlett([1, 1, 1, -1], 2).density.tolist()
    [1.0, 1.0]
    """
    x = vector("x", x)
    return _averaged(x, _frame_magnitudes(x, length, "rectangular", overlap=False), fs)


def welch(
    x: ArrayLike,
    length: int,
    fs: float = 1.0,
    *,
    window: WindowName = "hann",
    corrected: bool = False,
) -> PowerDensity:
    """Welch's estimate: the mean of |DFT|^2/length over windowed frames that overlap by half.

    Two-sided and not per Hz. As in the textbook, white noise lies at its power times mean(w^2);
    `corrected` divides that factor out, as ``scipy.signal.welch`` does. Section 4.10.

    >>> welch([1] * 8, 4).density.round(9).tolist()
    [1.0, 0.25, 0.0, 0.25]
    """
    x = vector("x", x)
    magnitudes = _frame_magnitudes(x, length, window, overlap=True)
    if corrected:
        magnitudes /= np.sqrt(np.mean(periodic_window(window, length) ** 2))
    return _averaged(x, magnitudes, fs)


def find_tones(
    x: ArrayLike, fs: float = 1.0, *, threshold: float | None = None, merge: bool = True
) -> Tones:
    """The bins below fs/2 whose power density |X|^2/N is above `threshold`.

    With `merge`, a run of neighbouring bins counts once, at its peak. A tone of amplitude A
    reaches N A^2/4 on a bin but 41% of that between two, so the textbook's threshold, the default
    of 0.7 times the highest bin, can miss tones: give one where the noise level is known.
    Case study 4.1.

    >>> find_tones([1, 0, -1, 0] * 4, 1000).f.tolist()
    [250.0]
    """
    f, _, _, density = spectrum(coefficients("x", x, real=True), fs)
    density = density[: (f.size + 1) // 2]
    level = 0.7 * density.max() if threshold is None else number("threshold", threshold, 0)
    bins = np.flatnonzero(density > level)
    if merge and bins.size:
        runs = np.split(bins, np.flatnonzero(np.diff(bins) > 1) + 1)
        bins = np.array([run[density[run].argmax()] for run in runs])
    return Tones(f[bins], density[bins])
