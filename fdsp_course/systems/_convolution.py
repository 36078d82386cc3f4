"""Convolution. Unlike correlation it carries no scale factor."""

import numpy as np
import scipy.fft
import scipy.linalg
import scipy.signal
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, refuse, vector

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


def circular_convolution_matrix(x: ArrayLike) -> Array:
    """The matrix C[k, i] = x((k - i) mod N), for which C @ h is ``circular_convolution(h, x)``.

    The same as ``scipy.linalg.circulant(x)``. Section 2.7.2.

    >>> circular_convolution_matrix([1, 2, 3])[0].tolist()
    [1.0, 3.0, 2.0]
    """
    return scipy.linalg.circulant(vector("x", x))


def deconvolve(y: ArrayLike, x: ArrayLike) -> Array:
    """The first len(y) samples of the h that turns the input x into y. x(0) must not be zero.

    h(k) = (y(k) - sum_(i<k) h(i) x(k - i))/x(0). Errors in y grow if x has a root outside the
    unit circle. ``scipy.signal.deconvolve`` is `divide_polynomials`. Section 2.7.4.

    >>> deconvolve([2, 5, 2], [2, 1]).tolist()
    [1.0, 2.0, 0.0]
    """
    y, x = vector("y", y), coefficients("x", x)
    if x[0] == 0:
        refuse("x[0]", "non-zero", 0)
    return scipy.signal.lfilter([1.0], x, y)


def divide_polynomials(y: ArrayLike, x: ArrayLike) -> tuple[Array, Array]:
    """(quotient, remainder), in descending powers, with y = x * quotient + remainder.

    The remainder is as long as y, as in ``scipy.signal.deconvolve``. Section 2.7.5.

    >>> [part.tolist() for part in divide_polynomials([1, 3, 5], [1, 1])]
    [[1.0, 2.0], [0.0, 0.0, 3.0]]
    """
    y, x = vector("y", y), vector("x", x)
    length = y.size - x.size + 1
    quotient = deconvolve(y[:length] if length > 0 else [0], x)
    return quotient, y - linear_convolution(quotient, x)[: y.size]
