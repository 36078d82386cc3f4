"""The least-mean-square method and its variants.

Every update here has the textbook's factor 2, so step sizes and their bounds are half those of
texts that write w += mu e u.
"""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, number, one_of, positive, refuse
from ._transversal import (
    Adaptation,
    starting_weights,
    state_vectors,
    training_pair,
    watch_divergence,
)


class VariableStepAdaptation(NamedTuple):
    """Final weights, the errors e(k), and the step size mu(k) used at each sample."""

    weights: Array
    errors: Array
    steps: Array


def lms(
    x: ArrayLike, d: ArrayLike, m: int, mu: ArrayLike, *, initial: ArrayLike | None = None
) -> Adaptation:
    """Adapt an FIR filter of order m so that its response to x follows d (section 9.3).

    With u(k) = [x(k), ..., x(k-m)]: e(k) = d(k) - w.u(k), then w += 2 mu e(k) u(k). The m + 1
    weights start at `initial`, or zero. `mu` is one step size, or one for each weight; keep it
    well below 1/((m+1) Px). The filter's output is d - errors. A run that overflows returns
    infinities or NaN, with a RuntimeWarning.

    >>> w, e = lms([1, 2, -1, 0.5], [1, 0, 2, -1], 1, 0.1)
    >>> w.round(6).tolist(), e[:3].round(6).tolist()
    ([-0.4, 0.8], [1.0, -0.4, 2.2])
    """
    x, d = training_pair(x, d)
    states = state_vectors(x, m)
    w, e = starting_weights(initial, states.shape[1]), np.empty(len(d))
    gain = 2 * _step_sizes(mu, len(w))
    with watch_divergence(w):
        for k, u in enumerate(states):
            e[k] = error = d[k] - w.dot(u)
            w += gain * error * u
    return Adaptation(w, e)


def normalized_lms(
    x: ArrayLike,
    d: ArrayLike,
    m: int,
    alpha: float,
    *,
    delta: float | None = None,
    initial: ArrayLike | None = None,
) -> VariableStepAdaptation:
    """LMS with the step mu(k) = alpha/(delta + u.u), which suits any input power (section 9.5).

    It converges for 0 < alpha < 1, fastest near 0.5. `delta` (alpha/100 unless given) caps the
    step at alpha/delta when the input falls silent.

    >>> normalized_lms([1, 2], [1, 0], 1, 0.5, delta=1).steps.round(4).tolist()
    [0.25, 0.0833]
    """
    x, d = training_pair(x, d)
    alpha = positive("alpha", alpha)
    delta = alpha / 100 if delta is None else positive("delta", delta)
    states = state_vectors(x, m)
    w, e = starting_weights(initial, states.shape[1]), np.empty(len(d))
    mu = alpha / (delta + np.einsum("ki,ki->k", states, states))
    with watch_divergence(w, "keep alpha below 1"):
        for k, u in enumerate(states):
            e[k] = error = d[k] - w.dot(u)
            w += 2 * mu[k] * error * u
    return VariableStepAdaptation(w, e, mu)


def correlation_lms(
    x: ArrayLike,
    d: ArrayLike,
    m: int,
    alpha: float,
    *,
    beta: float | None = None,
    initial: ArrayLike | None = None,
) -> VariableStepAdaptation:
    """LMS whose step shrinks on convergence and grows when the plant changes (section 9.5).

    mu(k) = alpha |r(k)|, where r(k+1) = beta r(k) + (1 - beta) e(k) x(k) and r(0) = 0. The memory
    is about 1/(1 - beta) samples; `beta` is 1 - 0.5/(m+1) unless given.

    >>> correlation_lms([1, 2, -1, 0.5], [1, 0, 2, -1], 1, 0.5, beta=0.5).steps.tolist()
    [0.0, 0.25, 0.125, 0.4375]
    """
    x, d = training_pair(x, d)
    alpha = positive("alpha", alpha)
    states = state_vectors(x, m)
    w, e, mu = starting_weights(initial, states.shape[1]), np.empty(len(d)), np.empty(len(d))
    beta = 1 - 0.5 / len(w) if beta is None else number("beta", beta, 0, 1)
    r = 0.0
    with watch_divergence(w, "use a smaller alpha"):
        for k, u in enumerate(states):
            e[k] = error = d[k] - w.dot(u)
            mu[k] = alpha * abs(r)
            w += 2 * mu[k] * error * u
            r = beta * r + (1 - beta) * error * x[k]
    return VariableStepAdaptation(w, e, mu)


def leaky_lms(
    x: ArrayLike,
    d: ArrayLike,
    m: int,
    mu: float,
    *,
    nu: float | None = None,
    initial: ArrayLike | None = None,
) -> Adaptation:
    """LMS for inputs with few frequencies: w = nu w + 2 mu e u (section 9.5).

    With nu = 1 - 2 mu gamma it minimises E[e^2] + gamma w.w, so the weights that the input does
    not excite decay to zero. `nu` is 1 - 0.1 mu unless given.

    >>> leaky_lms([1, 2, -1, 0.5], [1, 0, 2, -1], 1, 0.1, nu=0.9).weights.round(4).tolist()
    [-0.3753, 0.7182]
    """
    x, d = training_pair(x, d)
    mu = number("mu", mu, 0)
    nu = 1 - 0.1 * mu if nu is None else number("nu", nu, 0, 1)
    states = state_vectors(x, m)
    w, e = starting_weights(initial, states.shape[1]), np.empty(len(d))
    with watch_divergence(w):
        for k, u in enumerate(states):
            e[k] = error = d[k] - w.dot(u)
            w *= nu
            w += 2 * mu * error * u
    return Adaptation(w, e)


def signed_lms(
    x: ArrayLike,
    d: ArrayLike,
    m: int,
    mu: float,
    *,
    sign_of: Literal["error", "state", "both"] = "error",
    initial: ArrayLike | None = None,
) -> Adaptation:
    """LMS with e, u or both replaced by their signs in the update, which saves multiplications.

    The sign of 0 is 0. See section 9.5.

    >>> signed_lms([1, 2], [5, 0], 1, 0.25).weights.tolist()
    [-0.5, -0.5]
    """
    x, d = training_pair(x, d)
    mu = number("mu", mu, 0)
    one_of("sign_of", sign_of, ("error", "state", "both"))
    states = state_vectors(x, m)
    directions = states if sign_of == "error" else state_vectors(np.sign(x), m)
    w, e = starting_weights(initial, states.shape[1]), np.empty(len(d))
    with watch_divergence(w):
        for k, u in enumerate(states):
            e[k] = error = d[k] - w.dot(u)
            w += 2 * mu * (error if sign_of == "state" else np.sign(error)) * directions[k]
    return Adaptation(w, e)


def linear_phase_lms(x: ArrayLike, d: ArrayLike, m: int, mu: float) -> Adaptation:
    """LMS that keeps the filter symmetric, and so its phase linear; m is even (section 9.6).

    With h = m/2 it adapts h + 1 weights on [x(k-h), x(k-h-1) + x(k-h+1), ..., x(k-m) + x(k)].
    All m + 1 taps are returned; the textbook's short vector, centre tap first, is weights[h:].

    >>> linear_phase_lms([1, 2], [1, 0], 2, 0.25).weights.tolist()
    [-0.5, -0.5, -0.5]
    """
    x, d = training_pair(x, d)
    mu = number("mu", mu, 0)
    states = state_vectors(x, m)
    h, odd = divmod(states.shape[1] - 1, 2)
    if odd:
        refuse("m", "even", m)
    folded = states[:, h:] + states[:, h::-1]
    folded[:, 0] = states[:, h]
    w, e = np.zeros(h + 1), np.empty(len(d))
    with watch_divergence(w):
        for k, u in enumerate(folded):
            e[k] = error = d[k] - w.dot(u)
            w += 2 * mu * error * u
    return Adaptation(np.concatenate([w[:0:-1], w]), e)


def _step_sizes(mu: ArrayLike, count: int) -> float | Array:
    steps = coefficients("mu", mu, real=True)
    if len(steps) not in (1, count) or steps.min() < 0:
        refuse("mu", f"a non-negative number, or {count} of them", mu)
    return float(steps[0]) if len(steps) == 1 else steps
