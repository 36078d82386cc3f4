"""The toolbox's drawing functions. They load matplotlib only when called."""

from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["f_pzplot", "f_pzsurf"]


def f_pzplot(b: ArrayLike, a: ArrayLike, title: str = "") -> "Axes":
    """Draw the poles and zeros of H(z) with the unit circle, in a new figure."""
    from .. import plots

    ax = plots.poles_zeros(b, a)
    ax.set_title(title)
    return ax


def f_pzsurf(b: ArrayLike, a: ArrayLike, ceiling: float = 2.0) -> "Axes":
    """Draw |H(z)| over the z-plane, cut off at `ceiling`, in a new figure."""
    from .. import plots

    return plots.magnitude_surface(b, a, ceiling=ceiling)
