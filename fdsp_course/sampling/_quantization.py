"""Uniform quantisation. The level q is the step between values, not a number of bits."""

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, integer, number, one_of, positive, real_values, refuse

Rounding = Literal["round", "floor", "toward_zero"]


def quantize(x: ArrayLike, q: float, *, mode: Rounding = "round", bits: int | None = None) -> Array:
    """Move each value of x, of any shape, to a multiple of the level q.

    "round" gives q floor(x/q + 1/2), so ties go up, where ``numpy.round`` sends them to even.
    "floor" gives q floor(x/q), and "toward_zero" truncates the magnitude. With `bits`, the result
    saturates at -2^(bits-1) q and (2^(bits-1) - 1) q; without, it has no limit. Section 1.2.1.

    >>> quantize([-2.5, -0.5, 0.5, 2.5], 1).tolist()
    [-2.0, 0.0, 1.0, 3.0]
    >>> quantize([-9, 0.7, 9], 0.5, mode="floor", bits=3).tolist()
    [-2.0, 0.5, 1.5]
    """
    q = positive("q", q)
    one_of("mode", mode, ("round", "floor", "toward_zero"))
    steps = real_values("x", x) / q
    if mode == "round":
        steps += 0.5
    steps = np.trunc(steps) + 0.0 if mode == "toward_zero" else np.floor(steps)  # + 0.0: no -0.0
    if bits is not None:
        half_range = 2.0 ** (integer("bits", bits, 1, 64) - 1)
        steps = np.clip(steps, -half_range, half_range - 1)
    steps *= q
    return steps


def quantization_level(low: float, high: float, bits: int) -> float:
    """q = (high - low)/2^bits. The divisor is not 2^bits - 1. Section 1.2.1.

    >>> quantization_level(-5, 5, 10)
    0.009765625
    """
    if number("high", high) <= number("low", low):
        refuse("high", f"above low ({low})", high)
    return (float(high) - float(low)) / 2 ** integer("bits", bits, 1, 64)


def quantization_noise_power(q: float) -> float:
    """q^2/12, the average power of an error that is uniform on [-q/2, q/2]. Section 1.2.1.

    >>> quantization_noise_power(6)
    3.0
    """
    return positive("q", q) ** 2 / 12


def bits_needed(low: float, high: float, noise_power: float) -> int:
    """The fewest bits on [low, high] whose quantisation noise is strictly below `noise_power`.

    That is the least integer above log2((high - low)/sqrt(12 noise_power)). Example 1.1.

    >>> bits_needed(-10, 10, 0.001)
    8
    """
    span = 2 * quantization_level(low, high, 1)
    largest_level = math.sqrt(12 * positive("noise_power", noise_power))
    bits = max(1, round(math.log2(span / largest_level)))
    # The powers decide, since the logarithm may round to either side of an exact tie.
    return bits if quantization_noise_power(span / 2**bits) < noise_power else bits + 1
