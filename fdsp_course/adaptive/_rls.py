"""Least squares on the data themselves: sample by sample, or all at once."""

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, number, positive
from ._transversal import (
    Adaptation,
    starting_weights,
    state_vectors,
    training_pair,
    watch_divergence,
)


def rls(
    x: ArrayLike,
    d: ArrayLike,
    m: int,
    gamma: float,
    *,
    delta: float | None = None,
    initial: ArrayLike | None = None,
) -> Adaptation:
    """Recursive least squares with forgetting factor gamma, elsewhere called lambda (section 9.7).

    From Q = I/delta, each step takes r = Q u, c = gamma + u.r, w += r e/c and
    Q = (Q - r r^T/c)/gamma, with e(k) measured before the update. After n samples w minimises
    sum gamma^(n-i) e_i^2 + delta gamma^n |w - initial|^2. `delta` is the power of x unless
    given; raise it when d is noisy.

    >>> rls([1, 2, -1, 0.5], [1, 0, 2, -1], 1, 0.9, delta=0.5).weights.round(4).tolist()
    [-0.1912, 0.779]
    """
    x, d = training_pair(x, d)
    gamma = number("gamma", positive("gamma", gamma), 0, 1)
    # A silent input moves no weight, whatever delta is.
    delta = (float(np.mean(x**2)) or 1.0) if delta is None else positive("delta", delta)
    states = state_vectors(x, m)
    w, e = starting_weights(initial, states.shape[1]), np.empty(len(d))
    q = np.eye(len(w)) / delta
    with watch_divergence(w, "use a gamma nearer 1, or an input with more frequencies"):
        for k, u in enumerate(states):
            e[k] = error = d[k] - w.dot(u)
            r = q.dot(u)
            c = gamma + u.dot(r)
            w += error / c * r
            # Written so that Q stays exactly symmetric: any asymmetry would grow as gamma^-k.
            q -= r[:, None] * r / c
            q /= gamma
    return Adaptation(w, e)


def least_squares_weights(x: ArrayLike, d: ArrayLike, m: int) -> Array:
    """The m + 1 fixed weights that minimise sum (d(k) - w.u(k))^2 over the record (section 9.7).

    If several do, the shortest vector is returned.

    >>> least_squares_weights([1, 2, -1], [2, 5, 0], 1).round(6).tolist()
    [2.0, 1.0]
    """
    x, d = training_pair(x, d)
    return np.linalg.lstsq(state_vectors(x, m), d)[0]
