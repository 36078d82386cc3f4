"""The four cosine windows: symmetric for filter design, periodic for spectral analysis."""

from typing import Literal

import numpy as np

from .._arguments import Array, integer, one_of

WindowName = Literal["rectangular", "hann", "hamming", "blackman"]

_COSINE_TERMS = {
    "rectangular": (1.0,),
    "hann": (0.5, -0.5),
    "hamming": (0.54, -0.46),
    "blackman": (0.42, -0.5, 0.08),
}
# In the order of the textbook's integer codes.
WINDOW_NAMES: tuple[WindowName, ...] = ("rectangular", "hann", "hamming", "blackman")


def window(name: WindowName, m: int) -> Array:
    """The m + 1 points of a symmetric window, c0 - c1 cos(2 pi k/m) + c2 cos(4 pi k/m).

    (c0, c1, c2) is (1, 0, 0) for "rectangular", (0.5, 0.5, 0) for "hann", (0.54, 0.46, 0) for
    "hamming" and (0.42, 0.5, 0.08) for "blackman". The same as ``numpy.hamming(m + 1)`` and its
    kin. Sections 4.9 and 6.2.

    >>> window("hann", 4).round(9).tolist()
    [0.0, 0.5, 1.0, 0.5, 0.0]
    """
    one_of("window", name, WINDOW_NAMES)
    m = integer("m", m)
    if m == 0:
        return np.ones(1)
    angle = 2 * np.pi / m * np.arange(m // 2 + 1)
    constant, *terms = _COSINE_TERMS[name]
    half = np.full(angle.size, constant)
    for harmonic, weight in enumerate(terms, 1):
        half += weight * np.cos(harmonic * angle)
    # Mirroring makes the symmetry exact; rounding would leave Blackman's ends below zero.
    return np.concatenate([half, half[(m - 1) // 2 :: -1]]).clip(0)


def periodic_window(name: WindowName, length: int) -> Array:
    """A data window: the symmetric window of order `length` without its last point.

    The same as ``scipy.signal.get_window(name, length)``. Section 4.9.

    >>> periodic_window("hann", 4).round(9).tolist()
    [0.0, 0.5, 1.0, 0.5]
    """
    length = integer("length", length, 1)
    return window(name, length)[:-1] if length > 1 else window(name, 0)
