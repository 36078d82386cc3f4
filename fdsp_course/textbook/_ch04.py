"""Chapter 4 of the textbook's toolbox: windows, the spectrogram and power density estimates.

Window codes: 0 rectangular, 1 Hanning, 2 Hamming, 3 Blackman.
"""

import numpy as np
from numpy.typing import ArrayLike

from .. import spectral, systems
from .._arguments import Array, integer, refuse, vector

__all__ = ["f_pds", "f_specgram", "f_window"]


def window_name(code: int) -> spectral.WindowName:
    return spectral.WINDOW_NAMES[integer("win", code, 0, 3)]


def f_window(win: int, m: int) -> Array:
    """The m + 1 points of a symmetric window. See `spectral.window`."""
    return spectral.window(window_name(win), m)


def f_specgram(x: ArrayLike, L: int, fs: float, win: int) -> tuple[Array, Array, Array]:
    """(G, f, t): G has L columns, but f only the first L/2. See `spectral.spectrogram`."""
    f, t, magnitude = spectral.spectrogram(x, L, fs, window=window_name(win))
    return magnitude, f[: f.size // 2], t


def f_pds(
    x: ArrayLike, N: int, L: int, fs: float, win: int, meth: int
) -> tuple[Array, Array, float]:
    """(S, f, Px) of x padded to N samples, by Bartlett's method (0, no window) or Welch's (1).

    Px is the average power of x before padding. See `spectral.bartlett` and `spectral.welch`.
    """
    x, window = vector("x", x), window_name(win)
    padded = np.pad(x, (0, integer("N", N, x.size) - x.size))
    if N % integer("L", L, 1):
        refuse("L", f"a divisor of N ({N})", L)
    if integer("meth", meth, 0, 1):
        estimate = spectral.welch(padded, L, fs, window=window)
    else:
        estimate = spectral.bartlett(padded, L, fs)
    return estimate.density, estimate.f, systems.average_power(x)
