"""Least-squares models of a system from its input x and output y, both zero before k = 0."""

from typing import NamedTuple

import numpy as np
import scipy.linalg
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, refuse


class Model(NamedTuple):
    """A fitted b(z)/a(z), and the error that was minimised: a sum of squares, not a mean."""

    b: Array
    a: Array
    error: float


def _records(x: ArrayLike, y: ArrayLike, unknowns: int) -> tuple[Array, Array]:
    x, y = coefficients("x", x, real=True), coefficients("y", y, real=True)
    if y.size != x.size:
        refuse("y", f"as long as x ({x.size})", f"length {y.size}")
    if x.size < unknowns:
        refuse("x", f"at least {unknowns} long to fit this order", f"length {x.size}")
    for name, signal in (("x", x), ("y", y)):
        if not signal.any():
            refuse(name, "a signal with some power", "only zeros")
    return x, y


def _delay_matrix(signal: Array, order: int) -> Array:
    """Column i is the signal delayed by i samples."""
    return scipy.linalg.toeplitz(signal, np.zeros(order + 1))


def _fit(matrix: Array, target: Array) -> tuple[Array, float]:
    solution = np.linalg.lstsq(matrix, target, rcond=None)[0]
    return solution, float(np.sum((matrix @ solution - target) ** 2))


def identify_ar(x: ArrayLike, y: ArrayLike, n: int) -> Model:
    """Fit 1/(a[0] + ... + a[n]/z^n) by minimising sum_k (sum_i a[i] y(k-i) - x(k))^2.

    a[0] is free and the error is on the input side, so this is neither Yule-Walker nor linear
    prediction. Use a broadband x. The model may be unstable. Section 3.9.

    >>> identify_ar([2, 0, 0], [1, 0.5, 0.25], 1).a.round(9).tolist()
    [2.0, -1.0]
    """
    n = integer("n", n)
    x, y = _records(x, y, n + 1)
    a, error = _fit(_delay_matrix(y, n), x)
    return Model(np.ones(1), a, error)


def identify_ma(x: ArrayLike, y: ArrayLike, m: int) -> Model:
    """Fit m + 1 taps by minimising sum_k (sum_i b[i] x(k-i) - y(k))^2. Section 3.9.

    >>> identify_ma([1, 1, 0], [2, 5, 3], 1).b.round(9).tolist()
    [2.0, 3.0]
    """
    return identify_arma(x, y, m, 0)


def identify_arma(x: ArrayLike, y: ArrayLike, m: int, n: int) -> Model:
    """Fit orders (m, n), a[0] = 1, by minimising sum_k (sum b[i] x(k-i) - sum a[i] y(k-i))^2.

    Noise on y biases the fit. If the orders are higher than the data need, the smallest of the
    equally good coefficient vectors is returned. Section 3.9.

    >>> identify_arma([1, 0, 0], [2, 1, 0.5], 0, 1).a.round(9).tolist()
    [1.0, -0.5]
    """
    m, n = integer("m", m), integer("n", n)
    x, y = _records(x, y, m + n + 1)
    solution, error = _fit(np.hstack([_delay_matrix(x, m), -_delay_matrix(y, n)[:, 1:]]), y)
    return Model(solution[: m + 1], np.append(1.0, solution[m + 1 :]), error)
