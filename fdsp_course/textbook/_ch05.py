"""The textbook's functions for chapter 5, on top of `fdsp_course.filters`."""

from numpy.typing import ArrayLike

from .. import filters
from .._arguments import Array, integer

__all__ = ["f_chebpoly", "f_minall", "f_zerophase"]


def f_zerophase(b: ArrayLike, x: ArrayLike) -> Array:
    """y: x filtered by the taps b in both directions. See `filters.zero_phase_filter`."""
    return filters.zero_phase_filter(b, x)


def f_minall(b: ArrayLike, a: ArrayLike) -> filters.MinimumPhaseAllpass:
    """B_min, A_min, B_all, A_all. See `filters.minimum_phase_allpass`."""
    return filters.minimum_phase_allpass(b, a)


def f_chebpoly(x: ArrayLike, n: int, kind: int = 1) -> Array:
    """T_n(x) for `kind` 1, U_n(x) for 2. See `filters.chebyshev_polynomial`."""
    first = integer("kind", kind, 1, 2) == 1
    return filters.chebyshev_polynomial(x, n, kind="first" if first else "second")
