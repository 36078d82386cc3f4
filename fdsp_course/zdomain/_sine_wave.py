"""Sine-wave analysis: a filter's gain and phase at one frequency, found in three ways.

These supplement section 3.8; the methods are those of J. O. Smith, *Introduction to Digital
Filters*. Below, w = 2 pi f/fs.
"""

import cmath
import math
from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, number, one_of, positive, refuse
from ._response import frequency_response, require_steady_state


class GainPhase(NamedTuple):
    """Amplitude ratio, phase in radians (negative is late), and the lag -phase/(2 pi f) in s.

    Phase and lag mean nothing where the gain is zero. The lag is NaN at 0 Hz.
    """

    gain: float
    phase: float
    lag: float


class SinusoidTerms(NamedTuple):
    """The signal cosine cos(wk) + sine sin(wk)."""

    cosine: float
    sine: float


def _angle(f: float, fs: float) -> float:
    return 2 * math.pi * number("f", f, 0, positive("fs", fs) / 2) / fs


def _gain_phase(h: complex, f: float) -> GainPhase:
    phase = cmath.phase(h)
    return GainPhase(abs(h), phase, -phase / (2 * math.pi * f) if f else math.nan)


def sine_analysis_by_experiment(
    system: Callable[[Array], ArrayLike],
    f: float,
    fs: float = 1.0,
    *,
    settle: int = 1000,
    n: int = 1000,
) -> GainPhase:
    """Feed cos(wk) to `system`, skip `settle` output samples, and fit a sinusoid to the next `n`.

    Fitting finds the crest even when no sample falls on it. An FIR filter settles after as many
    samples as its order; a recursive one needs its transient to die away.

    >>> two_point_sum = lambda x: x + np.append(0, x[:-1])
    >>> [round(value, 4) for value in sine_analysis_by_experiment(two_point_sum, 0.25)]
    [1.4142, -0.7854, 0.5]
    """
    settle = integer("settle", settle)
    angle = _angle(f, fs) * np.arange(settle + integer("n", n, 2))
    y = coefficients("the system's output", system(np.cos(angle)), real=True)
    if y.size < angle.size:
        refuse("the system's output", f"as long as its input ({angle.size})", f"length {y.size}")
    basis = np.column_stack([np.cos(angle), np.sin(angle)])[settle:]
    if f in (0, fs / 2):  # the sine is zero at every sample, but for rounding
        basis[:, 1] = 0
    cosine, sine = np.linalg.lstsq(basis, y[settle : angle.size], rcond=None)[0]
    return _gain_phase(complex(cosine, -sine), f)


def sinusoid_terms(
    b: ArrayLike,
    a: ArrayLike,
    f: float,
    fs: float = 1.0,
    *,
    drive: Literal["cosine", "sine"] = "cosine",
) -> SinusoidTerms:
    """The steady output for the input cos(wk) or sin(wk), by the angle-difference identities.

    Expanding every delayed term of the difference equation and matching the multiples of cos(wk)
    and sin(wk) gives two linear equations. The cross term changes sign with the `drive`.

    >>> [round(value, 9) for value in sinusoid_terms([1, 1], [1], 0.25, drive="sine")]
    [-1.0, 1.0]
    """
    one_of("drive", drive, ("cosine", "sine"))
    w = _angle(f, fs)
    (b_cos, b_sin), (a_cos, a_sin) = (
        (c @ np.cos(w * np.arange(c.size)), c @ np.sin(w * np.arange(c.size)))
        for c in require_steady_state(b, a)
    )
    driven = [b_cos, b_sin] if drive == "cosine" else [-b_sin, b_cos]
    return SinusoidTerms(*np.linalg.solve([[a_cos, -a_sin], [a_sin, a_cos]], driven).tolist())


def sine_analysis_by_trigonometry(
    b: ArrayLike, a: ArrayLike, f: float, fs: float = 1.0
) -> GainPhase:
    """Write the output C cos(wk) + S sin(wk) as G cos(wk + phase): G = hypot(C, S).

    The phase is atan2(-S, C). `sinusoid_terms` gives C and S.

    >>> round(sine_analysis_by_trigonometry([1, 1], [1], 1, 6).gain ** 2, 9)
    3.0
    """
    cosine, sine = sinusoid_terms(b, a, f, fs)
    return _gain_phase(complex(cosine, -sine), f)


def sine_analysis_by_complex_sinusoid(
    b: ArrayLike, a: ArrayLike, f: float, fs: float = 1.0
) -> GainPhase:
    """Each delay multiplies exp(jwk) by exp(-jw), so the filter multiplies it by H(f).

    The gain is |H(f)| and the phase its angle.

    >>> round(sine_analysis_by_complex_sinusoid([1, 1], [1], 100, 1000).lag, 9)
    0.0005
    """
    _angle(f, fs)
    return _gain_phase(complex(frequency_response(*require_steady_state(b, a), f, fs)), f)
