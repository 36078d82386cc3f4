"""Designs from samples of the desired amplitude (sections 6.3 and 6.4)."""

from typing import Literal, NamedTuple

import numpy as np
import scipy.fft
import scipy.optimize
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, one_of, positive, refuse
from ..filters import amplitude_response
from ..filters._specification import band_grid


class TransitionSamples(NamedTuple):
    """Tuned transition samples, the attenuation that they give, and the taps."""

    values: Array
    attenuation_db: float
    b: Array


def cosine_basis(m: int, cycles_per_sample: Array) -> Array:
    """Columns cos(2 pi n f), for the offsets n >= 0 of the taps from their centre."""
    return np.cos(2 * np.pi * np.outer(cycles_per_sample, np.arange(m // 2 + 1) + m % 2 / 2))


def symmetric_taps(m: int, cosine_coefficients: Array) -> Array:
    """The taps whose amplitude is this combination of the columns of `cosine_basis`."""
    half = np.append(np.zeros((m + 1) // 2), cosine_coefficients / 2)
    return half + half[::-1]


def sample_frequencies(m: int, fs: float) -> Array:
    """The frequencies r fs / (m + 1), r = 0 .. floor(m/2), of `frequency_sampled`. Section 6.3.

    >>> sample_frequencies(4, 100).tolist()
    [0.0, 20.0, 40.0]
    """
    m = integer("m", m, 1)
    return np.arange(m // 2 + 1) * positive("fs", fs) / (m + 1)


def frequency_sampled(m: int, amplitudes: ArrayLike, *, antisymmetric: bool = False) -> Array:
    """Linear-phase taps whose amplitude passes through A(r) at `sample_frequencies`. Section 6.3.

    b(i) = (A(0) + 2 sum_r A(r) cos(2 pi r (i - m/2) / (m + 1))) / (m + 1). When `antisymmetric`,
    -sin replaces cos and A(0) has no effect, since such taps block 0 Hz. An odd order gives a zero
    at fs/2 either way. SciPy has no such function.

    >>> frequency_sampled(4, [1, 0, 0]).round(12).tolist()
    [0.2, 0.2, 0.2, 0.2, 0.2]
    """
    m = integer("m", m, 1)
    amplitudes = coefficients("amplitudes", amplitudes, real=True)
    if amplitudes.size != m // 2 + 1:
        refuse("amplitudes", f"floor(m/2) + 1 = {m // 2 + 1} long", f"length {amplitudes.size}")
    spectrum = amplitudes * np.exp(-1j * np.pi * m * sample_frequencies(m, 1.0))
    b = scipy.fft.irfft(1j * spectrum if antisymmetric else spectrum, m + 1)
    return (b - b[::-1] if antisymmetric else b + b[::-1]) / 2


def transition_samples(
    m: int, n_pass: int, n_free: int = 1, *, method: Literal["optimal", "parabola"] = "optimal"
) -> TransitionSamples:
    """Tune the `n_free` samples between `n_pass` ones and the zeros of a lowpass. Section 6.3.

    The aim is the most attenuation from the first zero sample up to fs/2. "parabola" is the
    textbook's way for one sample: fit the attenuation at 0.25, 0.5 and 0.75 and take the vertex.
    "optimal" solves the minimax problem as a linear program.

    >>> transition_samples(20, 6).values.round(1).tolist()
    [0.4]
    """
    m = integer("m", m, 4)
    n_pass = integer("n_pass", n_pass, 1, m // 2 - 1)
    n_free = integer("n_free", n_free, 1, m // 2 - n_pass)
    one_of("method", method, ("optimal", "parabola"))
    if method == "parabola" and n_free != 1:
        refuse("n_free", "1 for the parabola method", n_free)
    # The amplitude is linear in the samples: a fixed part, and a column for each free one.
    r = np.arange(m // 2 + 1)
    parts = np.array(
        [
            frequency_sampled(m, s)
            for s in (r < n_pass, *(r == i for i in r[n_pass : n_pass + n_free]))
        ]
    )
    stopband = band_grid((n_pass + n_free) / (m + 1), 0.5, 256 + 16 * m)
    responses = np.column_stack([amplitude_response(part, stopband, 1.0) for part in parts])
    fixed, free = responses[:, 0], responses[:, 1:]

    def attenuation(values: ArrayLike) -> float:
        return float(-20 * np.log10(np.abs(fixed + free @ np.asarray(values)).max()))

    if method == "optimal":
        values = _least_peak(fixed, free)
    else:
        low, middle, high = (attenuation([x]) for x in (0.25, 0.5, 0.75))
        curvature = low - 2 * middle + high
        vertex = 0.5 + (low - high) / (8 * curvature) if curvature < 0 else np.inf
        if not 0 <= vertex <= 1:
            refuse("method", "'optimal' here, as the parabola has no peak in [0, 1]", repr(method))
        values = np.array([vertex])
    return TransitionSamples(values, attenuation(values), parts[0] + values @ parts[1:])


def _least_peak(fixed: Array, free: Array) -> Array:
    """The x that minimises max |fixed + free x|."""
    # Solving for a scaled correction to the least-squares answer keeps errors of -150 dB well
    # above the solver's absolute tolerance.
    start = np.linalg.lstsq(free, -fixed, rcond=None)[0]
    residual = fixed + free @ start
    scale = np.abs(residual).max()
    basis, triangle = np.linalg.qr(free)
    peak = np.ones((fixed.size, 1))
    result = scipy.optimize.linprog(
        np.append(np.zeros(start.size), 1),
        A_ub=np.block([[basis, -peak], [-basis, -peak]]),
        b_ub=np.append(-residual, residual) / scale,
        bounds=(None, None),
    )
    if not result.success:
        refuse("n_free", "small enough for the optimiser to converge", start.size)
    return start + scale * np.linalg.solve(triangle, result.x[:-1])


def least_squares(
    m: int, f: ArrayLike, amplitudes: ArrayLike, fs: float, *, weights: ArrayLike | None = None
) -> Array:
    """Symmetric taps that minimise sum_i (w_i (Ar(f_i) - A_i))^2, f in Hz. Section 6.4.

    The weights count squared. ``scipy.signal.firls`` differs: it integrates over bands, and does
    not square them. Between sparse points the response is free to swing, so give several for each
    tap; fewer than floor(m/2) + 1 are refused.

    >>> least_squares(2, [0, 25, 50], [1, 0.5, 0], fs=100).round(12).tolist()
    [0.25, 0.5, 0.25]
    """
    m, fs = integer("m", m, 1), positive("fs", fs)
    f = coefficients("f", f, real=True)
    if f[0] < 0 or f[-1] > fs / 2 * (1 + 1e-12) or (np.diff(f) <= 0).any():
        refuse("f", f"rising, within 0 .. {fs / 2:g} Hz", f)
    amplitudes = coefficients("amplitudes", amplitudes, real=True)
    if amplitudes.size != f.size:
        refuse("amplitudes", f"as long as f ({f.size})", f"length {amplitudes.size}")
    weights = np.ones_like(f) if weights is None else coefficients("weights", weights, real=True)
    if weights.size != f.size or (weights < 0).any():
        refuse("weights", f"{f.size} numbers, none negative", weights)
    # At fs/2 an odd order is zero whatever its taps, so a point there tells nothing.
    useful = np.count_nonzero(weights[f < fs / 2 * (1 - 1e-12)] if m % 2 else weights)
    if useful <= m // 2:
        refuse("f", f"at least {m // 2 + 1} points that constrain a filter of order {m}", useful)
    basis = weights[:, None] * cosine_basis(m, f / fs)
    return symmetric_taps(m, np.linalg.lstsq(basis, weights * amplitudes, rcond=None)[0])
