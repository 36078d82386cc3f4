"""Filters joined in series, in parallel or in banks (sections 5.6 and 5.7)."""

from collections.abc import Iterable

import numpy as np
from numpy.polynomial.polynomial import polyadd
from numpy.typing import ArrayLike

from .._arguments import Array, refuse, transfer_function, vector
from ..systems import filter_signal
from ..zdomain import TransferFunction

Filters = Iterable[tuple[ArrayLike, ArrayLike]]


def _checked(filters: Filters) -> list[tuple[Array, Array]]:
    pairs = list(filters)
    if not pairs or not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in pairs):
        refuse("filters", "a list of one or more (b, a) pairs", pairs)
    return [transfer_function(*pair) for pair in pairs]


def series(filters: Filters) -> TransferFunction:
    """The product of (b, a) pairs, as for several notches. Section 5.6.

    Many poles close together are fragile in one polynomial; run such filters one after another.

    >>> series([([1, 1], [1]), ([1, -1], [1, 0.5])]).b.tolist()
    [1.0, 0.0, -1.0]
    """
    (b, a), *others = _checked(filters)
    for next_b, next_a in others:
        b, a = np.convolve(b, next_b), np.convolve(a, next_a)
    return TransferFunction(b, a)


def parallel(filters: Filters) -> TransferFunction:
    """The sum of (b, a) pairs, as for several resonators. Section 5.6.

    >>> parallel([([1], [1]), ([1], [1, 0.5])]).b.tolist()
    [2.0, 0.5]
    """
    (b, a), *others = _checked(filters)
    for next_b, next_a in others:
        b, a = polyadd(np.convolve(b, next_a), np.convolve(next_b, a)), np.convolve(a, next_a)
    return TransferFunction(b, a)


def analysis_bank(filters: Filters, x: ArrayLike) -> Array:
    """Split x into subband signals: a row for each (b, a) pair, at the same rate. Section 5.7.

    >>> analysis_bank([([0.5, 0.5], [1]), ([0.5, -0.5], [1])], [2, 4]).tolist()
    [[1.0, 3.0], [1.0, 1.0]]
    """
    return np.array([filter_signal(b, a, x) for b, a in _checked(filters)])


def synthesis_bank(filters: Filters, signals: Iterable[ArrayLike]) -> Array:
    """Pass each signal through its own (b, a) pair, and add the outputs. Section 5.7.

    >>> synthesis_bank([([1], [1]), ([0, 1], [1])], [[1, 2], [10, 20]]).tolist()
    [1.0, 12.0]
    """
    pairs, rows = _checked(filters), signal_rows(signals)
    if len(rows) != len(pairs):
        refuse("signals", f"one for each of the {len(pairs)} filters", len(rows))
    return np.sum([filter_signal(*pair, x) for pair, x in zip(pairs, rows, strict=True)], axis=0)


def signal_rows(signals: Iterable[ArrayLike]) -> Array:
    rows = [vector("each signal", x) for x in signals]
    if len({x.size for x in rows}) != 1:
        refuse("signals", "one or more of the same length", f"lengths {[x.size for x in rows]}")
    return np.array(rows)
