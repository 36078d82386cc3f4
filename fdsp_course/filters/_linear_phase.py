"""Group delay, linear phase and zero phase (section 5.3)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, number, positive, refuse, transfer_function, vector
from ..systems import filter_signal
from ..zdomain import frequency_response

_SAME_ZERO = 1e-9


class LinearPhase(NamedTuple):
    """The type and the delay that `linear_phase_type` finds."""

    type: int
    delay: float


def group_delay(b: ArrayLike, a: ArrayLike, f: ArrayLike, fs: float) -> Array:
    """D(f) = -(1/2 pi) d phi/df in seconds, at the frequencies `f` in Hz. Section 5.3.

    ``scipy.signal.group_delay`` counts in samples. Where a zero or pole on the unit circle makes
    the phase jump, the result is NaN.

    >>> group_delay([1, 2, 1], [1], [0, 10], fs=100).round(12).tolist()
    [0.01, 0.01]
    """
    b, a = transfer_function(b, a)
    fs = positive("fs", fs)
    unit_delay = np.exp(vector("f", f, real=True) * (-2j * np.pi / fs))

    def samples(c: Array) -> Array:
        value, slope = np.zeros((2, unit_delay.size), complex)
        for k in range(c.size - 1, -1, -1):  # Horner's rule, in place for speed
            value *= unit_delay
            value += c[k]
            slope *= unit_delay
            slope += k * c[k]
        defined = np.abs(value) > 4 * c.size * np.finfo(float).eps * np.abs(c).sum()
        return np.where(defined, np.divide(slope, value, out=slope, where=defined).real, np.nan)

    return (samples(b) - samples(a)) / fs


def linear_phase_type(b: ArrayLike, fs: float = 1.0, *, tolerance: float = 1e-9) -> LinearPhase:
    """The linear-phase type of FIR taps, and their delay m / (2 fs) in seconds. Section 5.3.

    Symmetric taps, b(k) = b(m - k), are type 1 for even order m and type 2 for odd; antisymmetric
    taps are types 3 and 4. Other taps give type 0 and a delay of NaN. `tolerance` is a fraction of
    the largest tap. Zeros that pad one end count as taps, so trim them first.

    >>> linear_phase_type([1, 2, 0, -2, -1], fs=100)
    LinearPhase(type=3, delay=0.02)
    """
    b, fs = coefficients("b", b, real=True), positive("fs", fs)
    limit = number("tolerance", tolerance, 0) * np.abs(b).max()
    m = b.size - 1
    for even_type, mirrored in ((1, b[::-1]), (3, -b[::-1])):
        if np.abs(b - mirrored).max() <= limit:
            return LinearPhase(even_type + m % 2, m / (2 * fs))
    return LinearPhase(0, np.nan)


def amplitude_response(b: ArrayLike, f: ArrayLike, fs: float) -> Array:
    """The real, signed amplitude Ar of a linear-phase FIR filter at `f` Hz. Section 5.3.

    Ar = sum_k b(k) cos(2 pi f (m/2 - k) / fs) for symmetric taps, and the same with sin for
    antisymmetric ones. H = Ar exp(-j pi m f / fs), times j in the second case.

    >>> amplitude_response([1, 1, 1], [0, 50], fs=100).round(12).tolist()
    [3.0, -1.0]
    """
    kind, delay = linear_phase_type(b, fs)
    if kind == 0:
        refuse("b", "symmetric or antisymmetric", np.asarray(b))
    f = vector("f", f, real=True)
    centred = frequency_response(b, [1.0], f, fs) * np.exp(2j * np.pi * f * delay)
    return centred.real if kind <= 2 else centred.imag


def linear_phase_from_zeros(zeros: ArrayLike, *, dc_gain: float | None = None) -> Array:
    """The shortest real linear-phase FIR filter that has the given zeros. Section 5.3.

    Each zero z brings its conjugate and their reciprocals; one that is listed twice, or is already
    there as a partner, is used once. b[0] is 1 unless `dc_gain` sets the sum of the taps.

    >>> linear_phase_from_zeros([2, -1]).round(12).tolist()
    [1.0, -1.5, -1.5, 1.0]
    """
    given = coefficients("zeros", zeros)
    if not given.all():
        refuse("zeros", "away from the origin, which has no reciprocal", given)
    complete: list[complex] = []
    for z in given.tolist():
        for partner in (z, z.conjugate(), 1 / z, 1 / z.conjugate()):
            if all(abs(partner - known) > _SAME_ZERO * abs(known) for known in complete):
                complete.append(partner)
    blocks_dc = any(abs(z - 1) <= _SAME_ZERO for z in complete)
    b = np.poly(complete).real
    b = (b - b[::-1] if blocks_dc else b + b[::-1]) / 2
    if dc_gain is None:
        return b
    if blocks_dc:
        refuse("dc_gain", "left out when there is a zero at z = 1", dc_gain)
    return b * number("dc_gain", dc_gain) / b.sum()


def zero_phase_filter(b: ArrayLike, x: ArrayLike) -> Array:
    """Filter x with the FIR taps b forwards, then backwards, each time from rest. Algorithm 5.1.

    The gain is |B(f)|^2 and the phase is zero. ``scipy.signal.filtfilt`` pads the ends, and
    agrees for m <= k < len(x) - m.

    >>> zero_phase_filter([1, 2], [0, 0, 1, 0, 0]).tolist()
    [0.0, 2.0, 5.0, 2.0, 0.0]
    """
    b = coefficients("b", b, real=True)
    return filter_signal(b, [1.0], filter_signal(b, [1.0], x)[::-1])[::-1]
