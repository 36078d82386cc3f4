"""Rounding a filter's coefficients to a word length (section 5.9)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, positive, refuse
from ..sampling import quantize
from ..zdomain import is_stable

_MAX_BITS = 64


class QuantizedFilter(NamedTuple):
    """Rounded coefficients, and the step of which they are multiples."""

    b: Array
    a: Array
    step: float


def coefficient_range(*groups: ArrayLike) -> float:
    """c = 2^ceil(log2 cmax), where cmax is the largest magnitude in any group. Section 5.9.

    >>> coefficient_range([0.2, -1.4], [1, 2.07])
    4.0
    """
    largest = np.abs(coefficients("coefficients", np.concatenate(groups, axis=None))).max()
    if largest == 0:
        refuse("coefficients", "non-zero somewhere", "only zeros")
    fraction, exponent = math.frexp(largest)  # exact, where log2 rounds near a power of two
    return math.ldexp(1, exponent - (fraction == 0.5))


def quantize_coefficients(
    b: ArrayLike, a: ArrayLike, bits: int, *, full_scale: float | None = None
) -> QuantizedFilter:
    """Round b and a to multiples of one step, q = c / 2^(bits - 1). Section 5.9.

    Ties go up, unlike in ``numpy.round``, and nothing saturates. c is `full_scale`, by default
    the `coefficient_range` of b and a with a[0] included; for FIR taps that should use the whole
    word, pass ``coefficient_range(b)``. a[0] stands for no multiplier and is returned unrounded.

    >>> b, a, step = quantize_coefficients([0.3, 0.3], [1, -0.45], 4)
    >>> b.tolist(), a.tolist(), step
    ([0.25, 0.25], [1.0, -0.5], 0.125)
    """
    b, a = coefficients("b", b, real=True), coefficients("a", a, real=True)
    if a[0] == 0:
        refuse("a[0]", "non-zero", 0)
    c = coefficient_range(b, a) if full_scale is None else positive("full_scale", full_scale)
    step = math.ldexp(c, 1 - integer("bits", bits, 1, _MAX_BITS))
    return QuantizedFilter(quantize(b, step), np.append(a[0], quantize(a, step)[1:]), step)


def fewest_stable_bits(b: ArrayLike, a: ArrayLike, *, max_bits: int = 32) -> int:
    """The shortest word, 2 bits or more, from which every one up to `max_bits` is stable.

    The filter is rounded in direct form by `quantize_coefficients`. A still shorter word may be
    stable by luck, since the error does not fall steadily. Section 5.9.

    >>> fewest_stable_bits([0.05], [1, -0.95])
    5
    """
    max_bits = integer("max_bits", max_bits, 2, _MAX_BITS)
    for bits in range(max_bits, 1, -1):
        if not is_stable(quantize_coefficients(b, a, bits).a):
            if bits == max_bits:
                refuse("a", f"stable when rounded to {max_bits} bits", a)
            return bits + 1
    return 2
