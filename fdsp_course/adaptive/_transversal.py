"""What every adaptive FIR filter shares: its state vectors, its start and its result."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, refuse, vector


class Adaptation(NamedTuple):
    """The weights after the last update, and each error e(k) as it was before its own update."""

    weights: Array
    errors: Array


def state_vectors(x: ArrayLike, m: int) -> Array:
    """Rows u(k) = [x(k), x(k-1), ..., x(k-m)], with zeros before the start (section 9.1).

    The result is a read-only view, so it costs no more memory than x.

    >>> state_vectors([1, 2, 3], 1).tolist()
    [[1.0, 0.0], [2.0, 1.0], [3.0, 2.0]]
    """
    m = integer("m", m)
    newest_first = np.concatenate([vector("x", x, real=True)[::-1], np.zeros(m)])
    return sliding_window_view(newest_first, m + 1)[::-1]


def training_pair(
    x: ArrayLike, d: ArrayLike, names: tuple[str, str] = ("x", "d")
) -> tuple[Array, Array]:
    """Both are scanned for NaN, which would spoil every later weight and look like divergence."""
    x, d = coefficients(names[0], x, real=True), coefficients(names[1], d, real=True)
    if len(d) != len(x):
        refuse(names[1], f"as long as {names[0]} ({len(x)})", f"length {len(d)}")
    return x, d


def starting_weights(initial: ArrayLike | None, count: int, name: str = "initial") -> Array:
    """A fresh array, safe to update in place."""
    if initial is None:
        return np.zeros(count)
    weights = coefficients(name, initial, real=True)
    if len(weights) != count:
        refuse(name, f"{count} long", f"length {len(weights)}")
    return weights.copy()


@contextmanager
def watch_divergence(weights: Array, remedy: str = "use a smaller step size") -> Iterator[None]:
    """Replace NumPy's overflow warnings by one that names the cause.

    Divergence is something to study, so it is no error. `weights` must be updated in place.
    """
    with np.errstate(all="ignore"):
        yield
    if not np.isfinite(weights).all():
        warnings.warn(f"the weights diverged: {remedy}", RuntimeWarning, stacklevel=4)
