"""Active noise control.

Noise x reaches the error microphone through the FIR primary path g, and the controller's output y
through the FIR secondary path f, so e = g * x - f * y. The controller is silent before sample
`start`. It knows the secondary path through `model`, which is f itself unless given.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, number, positive, refuse, vector
from ..systems import filter_signal
from ..zdomain import frequency_response
from ._transversal import Adaptation, starting_weights, state_vectors, watch_divergence

_REMEDY = "use a smaller step size or a better model of the secondary path"


class Synthesis(NamedTuple):
    """The final amplitudes of harmonics 1..r, and the sound at the error microphone."""

    cosines: Array
    sines: Array
    errors: Array


def filtered_x_lms(
    x: ArrayLike,
    g: ArrayLike,
    f: ArrayLike,
    m: int,
    mu: float,
    *,
    start: int = 0,
    model: ArrayLike | None = None,
    initial: ArrayLike | None = None,
) -> Adaptation:
    """Cancel noise x, heard through path g, with a loudspeaker heard through path f (section 9.8).

    y(k) = w.u(k) uses the plain state, but the update w += 2 mu e uh uses the state of x filtered
    by `model` (f unless given). Keep mu well below 1/((m+1) P), P being the power of that signal.
    The controller is silent before sample `start`.

    >>> filtered_x_lms([1, 2, -1, 0.5], [0, 1, 0.5], [0, 0.8], 1, 0.1).errors.round(6).tolist()
    [0.0, 1.0, 2.5, 0.128]
    """
    x = coefficients("x", x, real=True)
    f, model = _secondary_path(f, model)
    states, filtered = state_vectors(x, m), state_vectors(filter_signal(model, 1, x), m)
    w = starting_weights(initial, states.shape[1])
    return Adaptation(w, _control(x, g, f, states, filtered, w, mu, start))


def signal_synthesis(
    x: ArrayLike,
    g: ArrayLike,
    f: ArrayLike,
    f0: float,
    fs: float,
    harmonics: int,
    mu: float,
    *,
    start: int = 0,
    model: ArrayLike | None = None,
) -> Synthesis:
    """Cancel periodic noise with fundamental f0 Hz by synthesising its harmonics (section 9.8).

    y(k) = sum p_i cos(2 pi i f0 k/fs) + q_i sin(2 pi i f0 k/fs), for i = 1..harmonics. From zero,
    p += 2 mu e P(k) and q += 2 mu e Q(k), with P and Q from `synthesis_regressors`. The paths,
    `start` and `model` are as in `filtered_x_lms`.

    >>> p, q, e = signal_synthesis([1, 0, -1, 0] * 50, [2], [0, 1], 1, 4, 1, 0.1)
    >>> q.round(4).tolist()
    [-2.0]
    """
    x = coefficients("x", x, real=True)
    f, model = _secondary_path(f, model)
    k = np.arange(len(x))
    tones = np.hstack(synthesis_regressors([1], f0, fs, harmonics, k))
    filtered = np.hstack(synthesis_regressors(model, f0, fs, harmonics, k))
    amplitudes = np.zeros(tones.shape[1])
    errors = _control(x, g, f, tones, filtered, amplitudes, mu, start)
    cosines, sines = np.split(amplitudes, 2)
    return Synthesis(cosines, sines, errors)


def synthesis_regressors(
    f: ArrayLike, f0: float, fs: float, harmonics: int, k: ArrayLike
) -> tuple[Array, Array]:
    """Each harmonic's cosine and sine at sample k, as heard through the path f (section 9.8).

    P_i = sum_j f_j cos(2 pi i f0 (k-j)/fs) for i = 1..harmonics, and Q_i likewise with sines.
    For a vector k, each result has one row per sample.

    >>> p, q = synthesis_regressors([3, 2], 1, 4, 1, 0)
    >>> p.round(6).tolist(), q.round(6).tolist()
    ([3.0], [-2.0])
    """
    f0, fs = positive("f0", f0), positive("fs", fs)
    frequencies = f0 * np.arange(1, integer("harmonics", harmonics, 1) + 1)
    if frequencies[-1] >= fs / 2:
        refuse("harmonics", f"below fs/(2 f0) = {fs / (2 * f0):g}", harmonics)
    samples = vector("k", k, real=True).reshape(np.shape(k))
    gains = frequency_response(coefficients("f", f, real=True), 1, frequencies, fs)
    phasors = gains * np.exp(2j * np.pi * np.multiply.outer(samples, frequencies / fs))
    return phasors.real, phasors.imag


def noise_reduction_db(errors: ArrayLike) -> float:
    """10 log10 of the power in the first quarter over that in the last; positive is quieter.

    The run should have had `start=len(x) // 4`, so that its first quarter is uncontrolled.
    See section 9.8.

    >>> round(noise_reduction_db([10, 7, 3, 1]), 6)
    20.0
    """
    e = vector("errors", errors, real=True, min_length=4)
    quarter = len(e) // 4
    if not e[:quarter].any():
        refuse("errors", "non-zero somewhere in the first quarter", "only zeros")
    before, after = np.sum(e[:quarter] ** 2), np.sum(e[-quarter:] ** 2)
    return 10 * (math.log10(before) - math.log10(after)) if after else math.inf


def _secondary_path(f: ArrayLike, model: ArrayLike | None) -> tuple[Array, Array]:
    f = coefficients("f", f, real=True)
    return f, f if model is None else coefficients("model", model, real=True)


def _control(
    x: Array,
    g: ArrayLike,
    f: Array,
    states: Array,
    filtered: Array,
    w: Array,
    mu: float,
    start: int,
) -> Array:
    """Run the loop that both methods share, updating w in place, and return the errors."""
    mu = number("mu", mu, 0)
    e = filter_signal(coefficients("g", g, real=True), 1, x)
    # y(k) is stored at k + lag, behind the zeros that the secondary path starts from.
    lag, oldest_first = len(f) - 1, f[::-1].copy()
    y = np.zeros(lag + len(x))
    with watch_divergence(w, _REMEDY):
        for k in range(integer("start", start), len(x)):
            y[k + lag] = w.dot(states[k])
            e[k] -= oldest_first.dot(y[k : k + lag + 1])
            w += 2 * mu * e[k] * filtered[k]
    return e
