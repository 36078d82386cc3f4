"""Difference equations: sum_i a[i] y(k - i) = sum_i b[i] x(k - i), with x(k) = 0 for k < 0.

An initial condition holds past outputs only, newest first: [y(-1), y(-2), ..., y(-n)].
"""

from typing import NamedTuple

import numpy as np
import scipy.signal
from numpy.typing import ArrayLike

from .._arguments import Array, integer, number, refuse, transfer_function, vector

# Stop summing |h| once a whole block adds less than this share of the total.
_NEGLIGIBLE_TAIL = 1e-15
_LONGEST_TAIL = 2**24


class FilterRun(NamedTuple):
    """The output of a filter and the contents of its delays after the last sample."""

    y: Array
    state: Array


def past_outputs(initial: ArrayLike, order: int) -> Array:
    """Check an initial condition and fill it up with zeros to `order` values."""
    given = vector("initial", initial, min_length=0)
    if given.size > order:
        refuse("initial", f"at most len(a) - 1 = {order} long", f"length {given.size}")
    return np.concatenate([given, np.zeros(order - given.size)])


def filter_signal(
    b: ArrayLike, a: ArrayLike, x: ArrayLike, *, initial: ArrayLike | None = None
) -> Array:
    """Solve a[0] y(k) = sum_i b[i] x(k - i) - sum_(i>0) a[i] y(k - i) for len(x) samples.

    `initial` is [y(-1), ..., y(-n)], and missing values are zero. That is the argument of
    ``scipy.signal.lfiltic``, not the ``zi`` of ``lfilter``. Section 2.4.

    >>> filter_signal([1], [1, -0.5], [1, 0, 0], initial=[2]).tolist()
    [2.0, 1.0, 0.5]
    """
    b, a = transfer_function(b, a)
    x = vector("x", x, min_length=0)
    past = None if initial is None else past_outputs(initial, a.size - 1)
    if x.size == 0:
        return x.copy()
    if past is None or past.size == 0:
        return scipy.signal.lfilter(b, a, x)
    # Not lfiltic: it drops the imaginary part of a complex initial condition.
    state = np.zeros(max(a.size, b.size) - 1, np.result_type(a, past))
    state[: past.size] = -np.convolve(a[1:], past[::-1])[past.size - 1 :]
    return scipy.signal.lfilter(b, a, x, zi=state)[0]


def zero_input_response(a: ArrayLike, initial: ArrayLike, n: int) -> Array:
    """The first n samples of the response to `initial` = [y(-1), y(-2), ...] alone. Section 2.4.1.

    >>> zero_input_response([1, 1, 0.25], [-1, 6], 3).tolist()
    [-0.5, 0.75, -0.625]
    """
    return filter_signal([0], a, np.zeros(integer("n", n)), initial=initial)


def impulse_response(b: ArrayLike, a: ArrayLike, n: int) -> Array:
    """h(0) .. h(n - 1): the response from rest to a unit impulse.

    ``scipy.signal.dimpulse`` reads positive powers of z, so it delays h when b is shorter than a.
    Section 2.6.

    >>> impulse_response([1], [1, -0.5], 4).tolist()
    [1.0, 0.5, 0.25, 0.125]
    """
    impulse = np.zeros(integer("n", n))
    impulse[:1] = 1
    return filter_signal(b, a, impulse)


def step_response(b: ArrayLike, a: ArrayLike, n: int) -> Array:
    """The first n samples of the response from rest to a unit step, the running sum of h.

    Section 2.4.2.

    >>> step_response([1], [1, -0.5], 3).tolist()
    [1.0, 1.5, 1.75]
    """
    return filter_signal(b, a, np.ones(integer("n", n)))


def transposed_direct_form(
    b: ArrayLike, a: ArrayLike, x: ArrayLike, *, state: ArrayLike | None = None
) -> FilterRun:
    """Run transposed direct form II, and return its delays too, so that a later call can go on.

    y(k) = b[0] x(k) + u_1(k - 1) and u_i(k) = b[i] x(k) - a[i] y(k) + u_(i+1)(k - 1), after
    scaling to a[0] = 1. `state` is [u_1(-1), u_2(-1), ...], the ``zi`` of ``lfilter``. Section 2.5.

    >>> run = transposed_direct_form([1, 2], [1, -0.5], [1, 0])
    >>> run.y.tolist(), run.state.tolist()
    ([1.0, 2.5], [1.25])
    """
    b, a = transfer_function(b, a)
    delays = max(a.size, b.size) - 1
    start = np.zeros(delays) if state is None else vector("state", state, min_length=0)
    if start.size != delays:
        refuse("state", f"max(len(a), len(b)) - 1 = {delays} long", f"length {start.size}")
    return FilterRun(*scipy.signal.lfilter(b, a, vector("x", x), zi=start))


def output_bound(b: ArrayLike, a: ArrayLike, input_bound: float = 1.0) -> float:
    """The tight bound on |y(k)| when |x(k)| <= input_bound: input_bound * sum |h(k)|.

    Infinite if a root of a(z) is on or outside the unit circle, even one that b(z) cancels.
    Section 2.9.

    >>> round(output_bound([1], [1, 0.5], 3), 9)
    6.0
    """
    b, a = transfer_function(b, a)
    input_bound = number("input_bound", input_bound, 0)
    radius = np.abs(np.roots(a)).max(initial=0.0)
    # Rounding puts a root that lies on the circle a few ulps to either side of it.
    if radius >= 1 - 1e-12:
        return np.inf
    # Each block spans several time constants, so that a quiet block means a quiet tail.
    block = np.zeros(min(b.size + a.size + int(8 / (1 - radius)), _LONGEST_TAIL // 4))
    block[0] = 1
    total, state = 0.0, np.zeros(max(a.size, b.size) - 1)
    for _ in range(_LONGEST_TAIL // block.size):
        h, state = scipy.signal.lfilter(b, a, block, zi=state)
        block[0] = 0
        added = float(np.abs(h).sum())
        total += added
        if added <= _NEGLIGIBLE_TAIL * total:
            break
    else:
        refuse("a", f"quiet within {_LONGEST_TAIL} samples", f"a root of size {radius}")
    return input_bound * total
