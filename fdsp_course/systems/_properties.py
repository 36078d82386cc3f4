"""Finding out by experiment what kind of system a function is."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, integer, refuse, vector


class Properties(NamedTuple):
    """False is proven by a counterexample. True means that the probes found none."""

    linear: bool
    time_invariant: bool
    causal: bool


def _agree(first: Array, second: Array) -> bool:
    peak = max(np.abs(first).max(), np.abs(second).max())
    return bool(np.abs(first - second).max() <= 1e-9 * peak)


def classify_system(
    system: Callable[[Array], ArrayLike], *, n: int = 64, rng: np.random.Generator | int | None = 0
) -> Properties:
    """Probe a function that maps x(0) .. x(n - 1) to y(0) .. y(n - 1) with random inputs.

    The system may look up to n/4 samples ahead. Section 2.3.

    >>> classify_system(lambda x: np.arange(len(x)) * x)
    Properties(linear=True, time_invariant=False, causal=True)
    """
    n, rng = integer("n", n, 16), np.random.default_rng(rng)
    margin = n // 4

    def run(x: Array) -> Array:
        y = vector("the system's output", system(x.copy())).copy()
        if y.size != n:
            refuse("the system's output", f"as long as its input ({n})", f"length {y.size}")
        if not np.isfinite(y).all():
            refuse("the system's output", "finite", "NaN or infinity")
        return y

    linear = invariant = causal = True
    # Small inputs expose dead zones and large ones clipping; odd and even delays, modulation.
    for delay, size in enumerate([1e-3, 1.0, 1e2], start=1):
        x, other = size * rng.uniform(-1, 1, (2, n))
        y = run(x)
        linear &= _agree(run(0.7 * other - 1.3 * x), 0.7 * run(other) - 1.3 * y)
        for cut in (1, margin, n // 2 + 1, n - 1):
            causal &= _agree(run(np.concatenate([x[:cut], other[cut:]]))[:cut], y[:cut])
        # Silence at both ends, so that the shift loses nothing.
        x[:margin] = x[-margin:] = 0
        invariant &= _agree(run(np.roll(x, delay))[delay:], run(x)[:-delay])
    return Properties(linear, invariant, causal)
