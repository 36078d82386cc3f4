"""The textbook's functions for chapter 8, multirate signal processing.

`f_type` is 0 rectangular, 1 Hanning, 2 Hamming, 3 Blackman, 4 frequency-sampled, 5 least-squares
or 6 equiripple.
"""

from numpy.typing import ArrayLike

from .. import multirate
from .._arguments import Array, integer, positive

__all__ = ["f_decimate", "f_interp", "f_interpol", "f_rateconv", "f_subsignals"]


def f_rateconv(
    x: ArrayLike, fs: float, L: int, M: int, m: int, f_type: int, alpha: float = 1.0
) -> tuple[Array, Array]:
    """(y, b): x at L/M times the rate, and the taps used. See `multirate.convert_rate`.

    `f_type` 0 to 6 picks from `multirate.DESIGNS`. The results do not depend on fs.
    """
    positive("fs", fs)
    L, M = integer("L", L, 1), integer("M", M, 1)
    design = multirate.DESIGNS[integer("f_type", f_type, 0, len(multirate.DESIGNS) - 1)]
    b = multirate.converter_filter(L, M, m, design=design, alpha=alpha)
    return multirate.convert_rate(x, b, L, M), b


def f_decimate(
    x: ArrayLike, fs: float, M: int, m: int, f_type: int, alpha: float = 1.0
) -> tuple[Array, Array]:
    """(y, b): `f_rateconv` with L = 1."""
    return f_rateconv(x, fs, 1, M, m, f_type, alpha)


def f_interp(
    x: ArrayLike, fs: float, L: int, m: int, f_type: int, alpha: float = 1.0
) -> tuple[Array, Array]:
    """(y, b): `f_rateconv` with M = 1. The textbook also spells it `f_interpol`."""
    return f_rateconv(x, fs, L, 1, m, f_type, alpha)


f_interpol = f_interp


def f_subsignals(p: int) -> Array:
    """A p by 4 matrix with one test signal in each column. See `multirate.example_subsignals`."""
    return multirate.example_subsignals(p).T
