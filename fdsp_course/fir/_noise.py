"""Noise through FIR filters, and the errors of a finite word length (sections 6.1 and 6.9)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, number, positive
from ..sampling import quantization_noise_power
from ..zdomain import frequency_response


def backward_difference(fs: float, *, order: int = 1) -> Array:
    """Taps that estimate d/dt: fs [1, -1], or fs [3, -4, 1]/2 for `order` 2. Section 6.1.

    Both amplify high-frequency noise. The first is within 2% up to about fs/10.

    >>> backward_difference(10, order=2).tolist()
    [15.0, -20.0, 5.0]
    """
    taps = [1, -1] if integer("order", order, 1, 2) == 1 else [1.5, -2, 0.5]
    return positive("fs", fs) * np.array(taps)


def snr_db(signal_power: float, noise_power: float) -> float:
    """10 log10(Px/Pv). A sinusoid of amplitude a has the power a^2/2. Section 6.1.

    >>> round(snr_db(0.5, 0.005), 9)
    20.0
    """
    ratio = number("signal_power", signal_power, 0) / positive("noise_power", noise_power)
    return 10 * math.log10(ratio) if ratio else -math.inf


def power_gain(b: ArrayLike) -> float:
    """sum |b(k)|^2, by which the taps multiply the power of white noise. Section 6.9.

    >>> power_gain([1, -2])
    5.0
    """
    b = coefficients("b", b)
    return float(np.vdot(b, b).real)


def output_snr_db(
    b: ArrayLike, amplitude: float, f0: float, noise_power: float, fs: float
) -> float:
    """The steady SNR after the taps b, for a tone at `f0` Hz in zero-mean white noise. Section 6.1.

    >>> round(output_snr_db([0.5, 0.5], 1, 25, 0.005, fs=100), 9)
    20.0
    """
    f0 = number("f0", f0, 0, positive("fs", fs) / 2, strict=True)
    tone = number("amplitude", amplitude) * float(abs(frequency_response(b, [1.0], f0, fs)))
    noise_gain = positive("the power gain of b", power_gain(b))
    return snr_db(tone**2 / 2, positive("noise_power", noise_power) * noise_gain)


def input_rounding_noise(b: ArrayLike, q: float) -> float:
    """The output noise power from rounding the input to steps of q: q^2/12 sum b^2. Section 6.9.

    >>> input_rounding_noise([1, 1, 1], 2)
    1.0
    """
    return quantization_noise_power(q) * power_gain(b)


def product_rounding_noise(m: int, q: float, *, double_accumulator: bool = False) -> float:
    """The output noise power from rounding m + 1 products: (m + 1) q^2/12. Section 6.9.

    A double-length accumulator rounds only the sum, which leaves q^2/12.

    >>> product_rounding_noise(2, 2)
    1.0
    """
    products = integer("m", m) + 1
    return quantization_noise_power(q) * (1 if double_accumulator else products)


def coefficient_error_bound(m: int, q: float) -> float:
    """(m + 1) q/2: the most that rounding the taps to steps of q can change A(f). Section 6.9.

    >>> coefficient_error_bound(7, 0.25)
    1.0
    """
    return (integer("m", m) + 1) * positive("q", q) / 2
