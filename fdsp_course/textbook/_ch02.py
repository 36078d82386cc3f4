"""Chapter 2: difference equations, convolution and correlation."""

import numpy as np
from numpy.typing import ArrayLike

from .. import spectral, systems
from .._arguments import Array, one_of, vector
from ..systems._difference_equation import past_outputs

__all__ = ["f_blockconv", "f_conv", "f_corr", "f_corrcoef", "f_filter0"]


def f_filter0(b: ArrayLike, a: ArrayLike, x: ArrayLike, y0: ArrayLike | None = None) -> Array:
    """The complete response. Given y0 = [y(-1), ..., y(-n)], it starts at y(-n), not at y(0)."""
    y = systems.filter_signal(b, a, x, initial=y0)
    if y0 is None:
        return y
    return np.concatenate([past_outputs(y0, vector("a", a).size - 1)[::-1], y])


def f_conv(h: ArrayLike, x: ArrayLike, circ: int = 0) -> Array:
    """Linear (circ = 0) or circular (circ = 1) convolution."""
    one_of("circ", circ, (0, 1))
    return systems.circular_convolution(h, x) if circ else systems.linear_convolution(h, x)


def f_blockconv(h: ArrayLike, x: ArrayLike) -> Array:
    """Linear convolution by overlap-add."""
    return spectral.overlap_add(h, x)


def f_corr(y: ArrayLike, x: ArrayLike, circ: int = 0, norm: int = 0) -> Array:
    """Correlation at the lags 0 .. len(y) - 1: circular if circ = 1, normalised if norm = 1."""
    one_of("circ", circ, (0, 1))
    one_of("norm", norm, (0, 1))
    return systems.cross_correlation(y, x, circular=bool(circ), normalized=bool(norm))


def f_corrcoef(x: ArrayLike, y: ArrayLike) -> float:
    """The correlation coefficient of two vectors, with their means removed."""
    return systems.correlation_coefficient(x, y)
