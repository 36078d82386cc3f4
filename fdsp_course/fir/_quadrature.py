"""FIR filters with a chosen phase as well as magnitude, and equalisers (section 6.7)."""

import warnings
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, number, positive, refuse, transfer_function
from ..zdomain import frequency_response, is_stable
from ._equiripple import DesignWarning
from ._windowed import (
    Response,
    Window,
    hilbert_transformer,
    integration_grid,
    sample_response,
    taps_from_grid,
)

# An equaliser that leaves this much of the signal's rms value wrong earns a warning.
_POOR_EQUALIZER = 0.2


class DelayFit(NamedTuple):
    """A phase as `fit_delay` splits it: a delay, and the phase that is left."""

    delay: float
    samples: int
    residual_phase: Array


class Equalizer(NamedTuple):
    """The taps that `equalizer` designs, and the delay that goes with them."""

    b: Array
    delay: int


def _even_order(m: int) -> int:
    if integer("m", m, 2) % 2:
        refuse("m", "even, so that the delay m/2 is a whole number of samples", m)
    return int(m)


def _combine(desired: Array, m: int, window: Window) -> Array:
    """F + (Hilbert) G, with F and G fitted to Re and -Im of `desired` on the integration grid."""
    in_phase = taps_from_grid(desired.real, m, window)
    shifted = taps_from_grid(-desired.imag, m, window)
    return np.pad(in_phase, m // 2) + np.convolve(hilbert_transformer(m, window=window), shifted)


def quadrature_filter(
    magnitude: Response,
    phase: Response,
    m: int,
    fs: float,
    *,
    window: Window = "hamming",
    floor: float = 0.0,
) -> Array:
    """2m + 1 taps with H(f) near A(f) exp(j theta(f)), delayed by m samples. Section 6.7.

    `magnitude` and `phase` (radians) are functions of f in Hz. Two windowed filters of even order
    m follow A cos(theta) and -A sin(theta), the second behind a Hilbert transformer. A is raised
    to `floor`, which keeps the phase defined in a stopband. Accuracy drops near 0 and fs/2, where
    theta should be a multiple of pi. SciPy has no such function.

    >>> abs(quadrature_filter(lambda f: 2, lambda f: 0, 2, 100)).round(9).tolist()
    [0.0, 0.0, 2.0, 0.0, 0.0]
    """
    m = _even_order(m)
    f = integration_grid(m, positive("fs", fs))
    gain = sample_response("magnitude", magnitude, f)
    if gain.min() < -1e-12 * gain.max():
        refuse("magnitude(f)", "never negative (add pi to the phase instead)", gain.min())
    gain = np.maximum(gain, number("floor", floor, 0))
    return _combine(gain * np.exp(1j * sample_response("phase", phase, f)), m, window)


def fit_delay(f: ArrayLike, phase: ArrayLike, fs: float) -> DelayFit:
    """Split a phase in radians, at rising frequencies `f` in Hz, into a delay and the rest.

    With phi unwrapped, the delay is -(phi . f)/(2 pi f . f) seconds. `samples` is the nearest
    whole number M, and the residual phase is phi + 2 pi f M / fs. Section 6.7.

    >>> f = np.linspace(0, 50, 11)
    >>> fit_delay(f, np.angle(np.exp(-2j * np.pi * f * 0.03)), fs=100).samples
    3
    """
    f, fs = coefficients("f", f, real=True), positive("fs", fs)
    phase = np.unwrap(coefficients("phase", phase, real=True))
    if f[0] < 0 or f[-1] <= 0 or (np.diff(f) <= 0).any():
        refuse("f", "rising, from 0 Hz or above", f)
    if phase.size != f.size:
        refuse("phase", f"as long as f ({f.size})", f"length {phase.size}")
    delay = float(-(phase @ f) / (2 * np.pi * (f @ f)))
    samples = int(np.floor(delay * fs + 0.5))
    return DelayFit(delay, samples, phase + 2 * np.pi * f * samples / fs)


def equalizer(b: ArrayLike, a: ArrayLike, m: int, *, window: Window = "hamming") -> Equalizer:
    """2m + 1 taps that undo the magnitude and phase of the channel b/a. Section 6.7.

    They are the `quadrature_filter` for 1/A and minus the residual phase of `fit_delay`. Channel
    and equaliser together only delay a signal, by `delay` = M + m samples. If they leave an rms
    error above 20% on white noise, there is a `DesignWarning`.

    >>> equalizer([0, 0, 1, 0.3], [1], 20).delay
    22
    """
    b, a = transfer_function(coefficients("b", b, real=True), coefficients("a", a, real=True))
    m = _even_order(m)
    if not is_stable(a):
        refuse("a", "stable, with every pole inside the unit circle", a)
    on_circle = np.exp(1j * np.angle(np.roots(b)))
    if not b.any() or (abs(np.polyval(b, on_circle)) <= 1e-12 * np.abs(b).sum()).any():
        refuse("b", "free of zeros on the unit circle, which nothing can undo", b)
    f = integration_grid(m, 1.0)
    channel = frequency_response(b, a, f, 1.0)
    # An inverting channel starts at a phase of pi, which is no delay.
    lag = fit_delay(f, np.angle(channel * np.sign(b.sum() * a.sum())), 1.0).samples
    taps = _combine(np.exp(-2j * np.pi * f * lag) / channel, m, window)
    step = max(1, f.size // (32 * (m + b.size)))
    f, channel = f[::step], channel[::step]
    overall = channel * frequency_response(taps, [1.0], f, 1.0) * np.exp(2j * np.pi * f * (lag + m))
    error = np.sqrt(np.mean(np.abs(overall - 1) ** 2))
    if error > _POOR_EQUALIZER:
        message = f"the equaliser leaves an rms error of {error:.0%}; raise m above {m}"
        warnings.warn(message, DesignWarning, stacklevel=2)
    return Equalizer(taps, lag + m)
