"""What goes on inside a system: its modes, and its signal flow graph."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, transfer_function
from ..systems import filter_signal
from ._roots import nonzero_roots, unmatched


class ResponseModes(NamedTuple):
    """Poles of the output that come from the system, and from the input."""

    natural: Array
    forced: Array


class FlowGraphSignals(NamedTuple):
    """The signal `u` that enters the delay line, the output `y`, and the number of delays."""

    u: Array
    y: Array
    delays: int


def response_modes(
    b: ArrayLike, a: ArrayLike, input_b: ArrayLike, input_a: ArrayLike
) -> ResponseModes:
    """The non-zero poles left in H(z) X(z) once the zeros of both have cancelled what they match.

    A pole in both lists is repeated in the output (harmonic forcing). Section 3.5.

    >>> modes = response_modes([1], [1, -0.5], [1, -0.5], [1, -1])
    >>> modes.natural.tolist(), modes.forced.real.tolist()
    ([], [1.0])
    """
    (b, a), (input_b, input_a) = transfer_function(b, a), transfer_function(input_b, input_a)
    zeros = np.append(nonzero_roots(b), nonzero_roots(input_b))
    natural, zeros = unmatched(nonzero_roots(a), zeros)
    forced, _ = unmatched(nonzero_roots(input_a), zeros)
    return ResponseModes(natural, forced)


def flow_graph_signals(b: ArrayLike, a: ArrayLike, x: ArrayLike) -> FlowGraphSignals:
    """Direct form II, from rest: u(k) = x(k) - sum a[i] u(k-i), y(k) = sum b[i] u(k-i).

    The coefficients are first divided by a[0]. Section 3.6.

    >>> signals = flow_graph_signals([1, 1], [1, -0.5], [1, 0, 0])
    >>> signals.u.tolist(), signals.y.tolist()
    ([1.0, 0.5, 0.25], [1.0, 1.5, 0.75])
    """
    b, a = transfer_function(b, a)
    u = filter_signal(1, a, x)
    return FlowGraphSignals(u, filter_signal(b, 1, u), max(b.size, a.size) - 1)
