"""The radix-2 FFT written out, and operation counts. For speed use `dft`."""

import math
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, integer, one_of, refuse, vector


class Flops(NamedTuple):
    """Multiplications for the direct and the fast method; additions are not counted."""

    direct: float
    fast: float


def next_power_of_two(n: int) -> int:
    """The least power of two that is at least n: the power itself, not its exponent.

    Section 4.5.

    >>> next_power_of_two(1023), next_power_of_two(1024)
    (1024, 1024)
    """
    return 1 << (integer("n", n, 1) - 1).bit_length()


def bit_reversed_order(n: int) -> Array:
    """0 .. n-1, each with its log2(n) bits reversed. Section 4.4, Algorithm 4.1.

    >>> bit_reversed_order(8).tolist()
    [0, 4, 2, 6, 1, 5, 3, 7]
    """
    if next_power_of_two(n) != n:
        refuse("the length", f"a power of two (pad to {next_power_of_two(n)})", n)
    order = np.zeros(1, dtype=int)
    while order.size < n:
        order = np.append(2 * order, 2 * order + 1)
    return order


def _butterfly_halves(x: Array, size: int) -> tuple[Array, Array, Array]:
    """Views of the two halves of every group of `size` samples, and the twiddle factors."""
    groups = x.reshape(-1, 2, size // 2)
    return groups[:, 0], groups[:, 1], np.exp(-2j * np.pi / size * np.arange(size // 2))


def radix2_fft(x: ArrayLike, *, decimation: Literal["time", "frequency"] = "time") -> Array:
    """The DFT of 2^r samples by r stages of butterflies. Section 4.4, Algorithm 4.2.

    Decimation in time bit-reverses the input, then joins groups of 2, 4, ... samples by
    (p, q) -> (p + Wq, p - Wq). Decimation in frequency splits groups of N, N/2, ... by
    (p, q) -> (p + q, W(p - q)), then bit-reverses the output.

    >>> radix2_fft([3, -1, 0, 2]).real.round(9).tolist()
    [4.0, 3.0, 2.0, 3.0]
    """
    one_of("decimation", decimation, ("time", "frequency"))
    x = vector("x", x).astype(complex)
    order = bit_reversed_order(x.size)
    sizes = [2**stage for stage in range(1, x.size.bit_length())]
    if decimation == "time":
        x = x[order]
        for size in sizes:
            p, q, twiddle = _butterfly_halves(x, size)
            q *= twiddle
            p[:], q[:] = p + q, p - q
        return x
    for size in reversed(sizes):
        p, q, twiddle = _butterfly_halves(x, size)
        p[:], q[:] = p + q, twiddle * (p - q)
    return x[order]


def radix2_inverse_fft(bins: ArrayLike) -> Array:
    """The inverse DFT through the forward routine: conj(FFT(conj X))/N. Algorithm 4.4.

    >>> radix2_inverse_fft([4, 2]).real.tolist()
    [3.0, 1.0]
    """
    bins = vector("bins", bins)
    return radix2_fft(bins.conj()).conj() / bins.size


def dft_flops(n: int) -> Flops:
    """Complex multiplications for n points: n^2 directly, (n/2) log2(n) by FFT. Section 4.4.2.

    >>> dft_flops(1024)
    Flops(direct=1048576, fast=5120.0)
    """
    n = integer("n", n, 1)
    return Flops(n**2, n / 2 * math.log2(n))


def convolution_flops(length: int) -> Flops:
    """Real multiplications for two L-point signals: 2 L^2, or 12 L log2(2L) + 8L + 4 by FFT.

    Section 4.5.

    >>> convolution_flops(512)
    Flops(direct=524288, fast=65540.0)
    """
    length = integer("length", length, 1)
    return Flops(2 * length**2, 12 * length * math.log2(2 * length) + 8 * length + 4)


def correlation_flops(length: int) -> Flops:
    """Real multiplications for two L-point signals: L^2/2 + L, or 12 L log2(2L) + 8L + 6 by FFT.

    Section 4.5.

    >>> correlation_flops(1024).fast
    143366.0
    """
    fast = convolution_flops(length).fast + 2
    return Flops(length**2 / 2 + length, fast)
