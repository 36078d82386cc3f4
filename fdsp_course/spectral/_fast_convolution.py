"""Linear convolution and correlation through the FFT. `systems` has the circular kinds."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy.fft
from numpy.typing import ArrayLike

from .._arguments import Array, integer, refuse, vector
from ._fft import next_power_of_two


class BlockPlan(NamedTuple):
    """The number of input blocks, the FFT size, and the transforms needed in all."""

    blocks: int
    fft_size: int
    transforms: int


def _transform_pair(h: Array, x: Array) -> tuple[Callable[..., Array], Callable[..., Array]]:
    if np.iscomplexobj(h) or np.iscomplexobj(x):
        return scipy.fft.fft, scipy.fft.ifft
    return scipy.fft.rfft, scipy.fft.irfft


def fast_convolution(h: ArrayLike, x: ArrayLike) -> Array:
    """Linear convolution: pad both signals so that nothing wraps round, and multiply their FFTs.

    The same as ``scipy.signal.fftconvolve``. Section 4.5.

    >>> fast_convolution([1, 2], [1, 1, 1]).round(9).tolist()
    [1.0, 3.0, 3.0, 2.0]
    """
    h, x = vector("h", h), vector("x", x)
    forward, inverse = _transform_pair(h, x)
    length = h.size + x.size - 1
    size = scipy.fft.next_fast_len(length, real=True)
    return inverse(forward(h, size) * forward(x, size), size)[:length]


def fast_correlation(y: ArrayLike, x: ArrayLike) -> Array:
    """(1/L) sum_i y(i) x(i - k), k = 0 .. L-1, by FFT; len(x) <= L = len(y). Section 4.5.

    The same as ``systems.cross_correlation(y, x)``.

    >>> fast_correlation([1, 3], [2, 2]).round(9).tolist()
    [4.0, 3.0]
    """
    y, x = vector("y", y), vector("x", x)
    if x.size > y.size:
        refuse("x", f"no longer than y ({y.size})", f"length {x.size}")
    return fast_convolution(y, x[::-1].conj())[x.size - 1 :] / y.size


def overlap_add_plan(taps: int, samples: int, *, block: int | None = None) -> BlockPlan:
    """The cost of overlap-add on `samples` inputs, in blocks of `block` (by default `taps`).

    Section 4.5, Algorithm 4.5.

    >>> overlap_add_plan(12, 70)
    BlockPlan(blocks=6, fft_size=32, transforms=13)
    """
    taps, samples = integer("taps", taps, 1), integer("samples", samples, 1)
    block = taps if block is None else integer("block", block, 1)
    blocks = -(-samples // block)
    return BlockPlan(blocks, next_power_of_two(taps + block - 1), 2 * blocks + 1)


def overlap_add(h: ArrayLike, x: ArrayLike, *, block: int | None = None) -> Array:
    """Linear convolution by blocks: convolve each block of x with h by FFT, and add the tails.

    The block length changes only the cost. The textbook's is len(h); by default a quicker one is
    chosen. The same as ``scipy.signal.oaconvolve``. Section 4.5, Algorithm 4.5.

    >>> overlap_add([1, 2], [1, 1, 1], block=2).round(9).tolist()
    [1.0, 3.0, 3.0, 2.0]
    """
    h, x = vector("h", h), vector("x", x)
    quick = next_power_of_two(max(8 * h.size, 256)) - h.size + 1
    block = min(quick if block is None else integer("block", block, 1), x.size)
    blocks, size, _ = overlap_add_plan(h.size, x.size, block=block)
    forward, inverse = _transform_pair(h, x)
    rows = np.append(x, np.zeros(blocks * block - x.size)).reshape(blocks, block)
    pieces = inverse(forward(rows, size) * forward(h, size), size)
    # Row q of y is output block q, so part i of every piece is added i rows further down.
    parts = -(-(block + h.size - 1) // block)
    y = np.zeros((blocks + parts, block), dtype=pieces.dtype)
    for i in range(parts):
        part = pieces[:, i * block : (i + 1) * block]
        y[i : i + blocks, : part.shape[1]] += part
    return y.ravel()[: h.size + x.size - 1]
