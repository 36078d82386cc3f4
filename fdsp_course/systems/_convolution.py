"""Convolution. Unlike correlation it carries no scale factor."""

import numpy as np
import scipy.fft
import scipy.signal
from numpy.typing import ArrayLike

from .._arguments import Array, refuse, vector

# Up to this length of the shorter signal the direct sum beats the FFT, and is exact on integers.
_DIRECT_LENGTH = 256


def linear_convolution(h: ArrayLike, x: ArrayLike) -> Array:
    """Linear convolution, y(k) = sum_i h(i) x(k - i), for k = 0 .. len(h) + len(x) - 2.

    Either signal may be the longer. The same as ``numpy.convolve(h, x)``. Section 2.7.1.

    >>> linear_convolution([1, 2, 3], [1, 0, -1, 2]).tolist()
    [1.0, 2.0, 2.0, 0.0, 1.0, 6.0]
    """
    h, x = vector("h", h), vector("x", x)
    if min(h.size, x.size) <= _DIRECT_LENGTH:
        return np.convolve(h, x)
    return scipy.signal.convolve(h, x)


def circular_convolution(h: ArrayLike, x: ArrayLike) -> Array:
    """Circular convolution, y(k) = sum_i h(i) x((k - i) mod N), of two N-point signals.

    SciPy has no such function; it is the inverse DFT of the product of the DFTs. Section 2.7.2.

    >>> circular_convolution([1, 2, 3], [0, 1, 0]).round(12).tolist()
    [3.0, 1.0, 2.0]
    """
    h, x = vector("h", h), vector("x", x)
    if x.size != h.size:
        refuse("x", f"as long as h ({h.size})", f"length {x.size}")
    if np.iscomplexobj(h) or np.iscomplexobj(x):
        return scipy.fft.ifft(scipy.fft.fft(h) * scipy.fft.fft(x))
    return scipy.fft.irfft(scipy.fft.rfft(h) * scipy.fft.rfft(x), x.size)
