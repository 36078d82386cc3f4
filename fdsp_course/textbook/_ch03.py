"""Chapter 3 of the textbook's toolbox: identification and spectra."""

from numpy.typing import ArrayLike

from .. import spectral, zdomain
from .._arguments import Array

__all__ = ["f_idar", "f_idarma", "f_idma", "f_spec"]


def f_idar(x: ArrayLike, y: ArrayLike, n: int) -> tuple[Array, float]:
    """(a, E) of a least-squares AR model. See `zdomain.identify_ar`."""
    model = zdomain.identify_ar(x, y, n)
    return model.a, model.error


def f_idarma(x: ArrayLike, y: ArrayLike, m: int, n: int) -> tuple[Array, Array, float]:
    """(b, a, E) of a least-squares ARMA model. See `zdomain.identify_arma`."""
    return zdomain.identify_arma(x, y, m, n)


def f_idma(x: ArrayLike, y: ArrayLike, m: int) -> tuple[Array, float]:
    """(b, E) of a least-squares MA model. See `zdomain.identify_ma`."""
    model = zdomain.identify_ma(x, y, m)
    return model.b, model.error


def f_spec(
    x: ArrayLike, N: int | None = None, fs: float = 1.0
) -> tuple[Array, Array, Array, Array]:
    """(A, phi, S, f) of x padded to N samples.

    S is A^2/N, whereas `spectral.spectrum` divides by the length before padding.
    """
    f, magnitude, phase, _ = spectral.spectrum(x, fs, n=N)
    return magnitude, phase, magnitude**2 / f.size, f
