"""Converters between volts and binary words.

A bipolar converter of N bits and reference Vr covers -Vr <= x < Vr in steps q = Vr/2^(N-1), and
saturates beyond. Words are offset binary, written most significant bit first.
"""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, integer, number, one_of, positive, real_values, refuse, vector
from ._quantization import quantize

_MOST_BITS = 52  # every level is then exact in double precision
_MOST_FLASH_BITS = 20


class Conversion(NamedTuple):
    """The signed code d, and the voltage q d that it stands for. Offset binary is d + 2^(N-1)."""

    code: Array
    voltage: Array


class Approximation(NamedTuple):
    """The word found, its voltage, and the voltage held after each clock pulse."""

    word: Array
    voltage: float
    trace: Array


def _level(bits: int, reference: float, most_bits: int = _MOST_BITS) -> float:
    return positive("reference", reference) / 2 ** (integer("bits", bits, 1, most_bits) - 1)


def adc(x: ArrayLike, bits: int, reference: float) -> Conversion:
    """A rounding bipolar ADC: d = floor(x/q + 1/2), limited to -2^(bits-1) .. 2^(bits-1) - 1.

    This is also what a flash converter does. Section 1.6.2.

    >>> result = adc([1.2, 9], 4, 5)
    >>> result.code.tolist(), result.voltage.tolist()
    ([2, 7], [1.25, 4.375])
    """
    q = _level(bits, reference)
    code = quantize(real_values("x", x, finite=True) / q, 1, bits=bits)
    return Conversion(code.astype(np.int64), q * code)


def dac(word: ArrayLike, reference: float, *, bipolar: bool = True) -> float:
    """The voltage for a word of N zeros and ones, most significant first, whose value is u.

    Bipolar: Vr (u - 2^(N-1))/2^(N-1). Unipolar, as an R-2R ladder: Vr u/2^N. Section 1.6.1.

    >>> dac([1, 0, 0, 1], 5), dac([1, 0, 0, 1], 5, bipolar=False)
    (0.625, 2.8125)
    """
    word, reference = vector("word", word, real=True), positive("reference", reference)
    if not ((word == 0) | (word == 1)).all():
        refuse("word", "zeros and ones", word)
    fraction = float(word @ 0.5 ** np.arange(1, word.size + 1))
    return reference * (2 * fraction - 1 if bipolar else fraction)


def successive_approximation(x: float, bits: int, reference: float) -> Approximation:
    """Convert x by binary search, one bit a clock pulse. Unlike `adc` it truncates: q floor(x/q).

    Starting from -Vr, each step (Vr, Vr/2, ...) is kept if it does not overshoot. Algorithm 1.1.

    >>> result = successive_approximation(1.2, 4, 5)
    >>> result.word.tolist(), result.voltage
    ([1, 0, 0, 1], 0.625)
    """
    x, q, bits = number("x", x), _level(bits, reference), int(bits)
    # Counting whole levels keeps rounding from piling up, so the DAC's own voltages convert back.
    code = -(2 ** (bits - 1))
    word, trace = [], []
    for position in reversed(range(bits)):
        fits = (code + 2**position) * q <= x
        code += fits * 2**position
        word.append(int(fits))
        trace.append(code * q)
    return Approximation(np.array(word), trace[-1], np.array(trace))


def flash_thresholds(bits: int, reference: float) -> Array:
    """The 2^bits - 1 comparator voltages of a flash ADC, -Vr + (k + 1/2) q, for up to 20 bits.

    The offset binary output is the number of them that the input has reached. Section 1.6.2.

    >>> flash_thresholds(2, 1).tolist()
    [-0.75, -0.25, 0.25]
    """
    q = _level(bits, reference, _MOST_FLASH_BITS)
    return (np.arange(2**bits - 1) + 0.5) * q - reference


def clock_pulses(
    converter: Literal["counter", "successive", "flash"], bits: int, *, worst: bool = False
) -> int:
    """Clock pulses for one conversion, on average or at worst. The top fs is the clock over this.

    A counter needs 2^(bits-1), or 2^bits at worst; successive approximation `bits`; flash one.
    Section 1.6.2.

    >>> clock_pulses("counter", 12), clock_pulses("successive", 12)
    (2048, 12)
    """
    bits = integer("bits", bits, 1, _MOST_BITS)
    pulses = {"counter": 2**bits if worst else 2 ** (bits - 1), "successive": bits, "flash": 1}
    one_of("converter", converter, pulses)
    return pulses[converter]
