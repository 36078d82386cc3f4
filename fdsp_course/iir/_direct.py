"""The three direct forms, with the inner signals that tell them apart (section 7.7.1)."""

from typing import NamedTuple

import numpy as np
import scipy.signal
from numpy.typing import ArrayLike

from .._arguments import Array, transfer_function, vector


class DirectFormSignals(NamedTuple):
    """The output y of a direct form, and the signals inside it."""

    y: Array
    state: Array


def direct_form_1(b: ArrayLike, a: ArrayLike, x: ArrayLike) -> DirectFormSignals:
    """Zeros first, with 2n delays: u = b(z) x, then y = u/a(z). Returns (y, u). Section 7.7.1.

    >>> [signal.tolist() for signal in direct_form_1([1, 1], [1, -0.5], [1, 0, 0])]
    [[1.0, 1.5, 0.75], [1.0, 1.0, 0.0]]
    """
    b, a = transfer_function(b, a)
    u = scipy.signal.lfilter(b, 1, vector("x", x))
    return DirectFormSignals(scipy.signal.lfilter([1.0], a, u), u)


def direct_form_2(b: ArrayLike, a: ArrayLike, x: ArrayLike) -> DirectFormSignals:
    """Poles first, with n delays: u = x/a(z), then y = b(z) u. Returns (y, u). Section 7.7.1.

    >>> [signal.tolist() for signal in direct_form_2([1, 1], [1, -0.5], [1, 0, 0])]
    [[1.0, 1.5, 0.75], [1.0, 0.5, 0.25]]
    """
    b, a = transfer_function(b, a)
    u = scipy.signal.lfilter([1.0], a, vector("x", x))
    return DirectFormSignals(scipy.signal.lfilter(b, 1, u), u)


def transposed_direct_form_2(b: ArrayLike, a: ArrayLike, x: ArrayLike) -> DirectFormSignals:
    """y = b0 x + s_1, then s_i = b_i x - a_i y + s_(i+1): what ``scipy.signal.lfilter`` runs.

    Returns (y, s). Column k of s holds s_1 .. s_n after sample k. Section 7.7.1.

    >>> [signal.tolist() for signal in transposed_direct_form_2([1, 1], [1, -0.5], [1, 0, 0])]
    [[1.0, 1.5, 0.75], [[1.5, 0.75, 0.375]]]
    """
    b, a = transfer_function(b, a)
    x = vector("x", x)
    y = scipy.signal.lfilter(b, a, x)
    order = max(b.size, a.size) - 1
    states = np.zeros((order, x.size), dtype=y.dtype)
    states[: b.size - 1] += np.outer(b[1:], x)
    states[: a.size - 1] -= np.outer(a[1:], y)
    for i in reversed(range(order - 1)):
        states[i, 1:] += states[i + 1, :-1]
    return DirectFormSignals(y, states)
