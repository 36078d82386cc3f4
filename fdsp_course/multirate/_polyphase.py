"""Polyphase structures, which do all their filtering at the lower rate (section 8.4)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, positive, vector


class PolyphaseRun(NamedTuple):
    """The output, and that of each branch filter, one in each row."""

    output: Array
    branches: Array


def polyphase_components(b: ArrayLike, count: int) -> Array:
    """Row n is e_n(i) = b(M i + n), zero-padded, so H(z) = sum z^-n E_n(z^M) (section 8.4).

    >>> polyphase_components([3, 1, 4, 1, 5, 9, 2], 3).tolist()
    [[3.0, 1.0, 2.0], [1.0, 5.0, 0.0], [4.0, 9.0, 0.0]]
    """
    b, count = coefficients("b", b), integer("count", count, 1)
    return np.concatenate([b, np.zeros(-len(b) % count)]).reshape(-1, count).T


def polyphase_decimate(x: ArrayLike, b: ArrayLike, down: int) -> PolyphaseRun:
    """`decimate` as the sum of M branches; branch n filters x(M k - n) with e_n (section 8.4).

    So every branch but the first starts with a zero: its input is not x[n::M].

    >>> y, branches = polyphase_decimate([1, 2, 3, 4], [1, 10], 2)
    >>> y.tolist(), branches.tolist()
    ([1.0, 23.0], [[1.0, 3.0], [0.0, 20.0]])
    """
    x, down = vector("x", x), integer("down", down, 1)
    padded = np.concatenate([np.zeros(down - 1), x])
    branches = np.array(
        [
            np.convolve(component, padded[down - 1 - n :: down])[: len(x) // down]
            for n, component in enumerate(polyphase_components(b, down))
        ]
    )
    return PolyphaseRun(branches.sum(axis=0), branches)


def polyphase_interpolate(x: ArrayLike, b: ArrayLike, up: int) -> PolyphaseRun:
    """`interpolate` by interleaving L branches: y(L k + n) = (e_n * x)(k) (section 8.4).

    >>> y, branches = polyphase_interpolate([2, 4], [0.5, 1, 0.5], 2)
    >>> y.tolist(), branches.tolist()
    ([1.0, 2.0, 3.0, 4.0], [[1.0, 3.0], [2.0, 4.0]])
    """
    x, components = vector("x", x), polyphase_components(b, integer("up", up, 1))
    branches = np.array([np.convolve(component, x)[: len(x)] for component in components])
    return PolyphaseRun(branches.flatten(order="F"), branches)


def multiplication_rate(
    m: int, fs: float, *, up: int = 1, down: int = 1, polyphase: bool = True
) -> float:
    """Multiplications a second for a converter of order m whose input rate is fs (section 8.4).

    The direct form needs (m + 1) L fs. The polyphase form skips the inserted zeros and the
    discarded outputs, which leaves (m + 1) fs/M.

    >>> multiplication_rate(29, 1000, down=3), multiplication_rate(29, 1000, up=3)
    (10000.0, 30000.0)
    """
    up, down = integer("up", up, 1), integer("down", down, 1)
    rate = (integer("m", m) + 1) * positive("fs", fs)
    return rate / down if polyphase else rate * up
