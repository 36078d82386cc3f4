"""Ways to wire up an LMS filter. For identification, call `lms` on the plant's input and output."""

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, positive, refuse
from ._lms import linear_phase_lms, lms
from ._transversal import Adaptation, training_pair


def train_equalizer(
    sent: ArrayLike, received: ArrayLike, m: int, mu: float, *, delay: int
) -> Adaptation:
    """Adapt a filter that turns `received` into `sent`, `delay` samples late (section 9.1).

    Without a delay, a channel that is not minimum-phase has no stable inverse. About m/2 is usual.

    >>> train_equalizer([1, -1, 1], [0, 2, -2], 0, 0.125, delay=1).weights.tolist()
    [0.5]
    """
    received, sent = training_pair(received, sent, ("received", "sent"))
    return lms(received, _delayed(sent, integer("delay", delay)), m, mu)


def train_predictor(x: ArrayLike, m: int, mu: float, *, horizon: int = 1) -> Adaptation:
    """Adapt a filter that estimates x(k) from x(k - horizon) and the m samples before it.

    The prediction is x - errors. See section 9.1.

    >>> train_predictor([1, -1, 1, -1], 0, 0.5).errors.tolist()
    [1.0, -1.0, 0.0, 0.0]
    """
    x = coefficients("x", x, real=True)
    return lms(_delayed(x, integer("horizon", horizon, 1)), x, m, mu)


def cancel_noise(primary: ArrayLike, reference: ArrayLike, m: int, mu: float) -> Array:
    """Remove from `primary` whatever is correlated with the `reference` noise (section 9.1).

    The cleaned signal is the LMS error; the filter's output is the estimate of the noise.

    >>> cancel_noise([3, -3, 3], [1, -1, 1], 0, 0.5).tolist()
    [3.0, 0.0, 0.0]
    """
    reference, primary = training_pair(reference, primary, ("reference", "primary"))
    return lms(reference, primary, m, mu).errors


def pseudo_filter_signals(
    magnitudes: ArrayLike, phases: ArrayLike, n: int, *, emphasis: ArrayLike | None = None
) -> tuple[Array, Array]:
    """n samples of input x and output d of a filter that exists only as a wish (section 9.6).

    The N magnitudes A_i and phases phi_i (radians) belong to f_i = i fs/(2N), and the emphasis
    C_i is 1 unless given: x = sum C_i cos(pi i k/N) and d = sum A_i C_i cos(pi i k/N + phi_i).

    >>> x, d = pseudo_filter_signals([1, 3], [0, 0], 3)
    >>> x.round(6)[:2].tolist(), d.round(6).tolist()
    ([2.0, 1.0], [4.0, 1.0, -2.0])
    """
    a = coefficients("magnitudes", magnitudes, real=True)
    phi = coefficients("phases", phases, real=True)
    c = np.ones(len(a)) if emphasis is None else coefficients("emphasis", emphasis, real=True)
    for name, values in ("phases", phi), ("emphasis", c):
        if len(values) != len(a):
            refuse(name, f"as long as magnitudes ({len(a)})", f"length {len(values)}")
    # Both sums repeat every 2N samples, and one period is the real part of an inverse DFT.
    x, d = np.fft.ifft([c, a * c * np.exp(1j * phi)], 2 * len(a), norm="forward").real
    n = integer("n", n, 1)
    return np.resize(x, n), np.resize(d, n)


def adaptive_fir_design(
    magnitudes: ArrayLike,
    m: int,
    mu: float,
    steps: int,
    *,
    phases: ArrayLike | None = None,
    emphasis: ArrayLike | None = None,
    symmetric: bool = False,
) -> Adaptation:
    """Design an FIR filter by running LMS on `pseudo_filter_signals`; the weights are its taps.

    The phases default to a delay of m/2 samples, phi_i = -pi m f_i/fs; zero phase fits badly.
    `symmetric` makes the phase exactly linear, for even m. Raise the emphasis where the fit is
    poor. The input power is about N/2, so mu must be well below 2/((m+1) N). See section 9.6.

    >>> abs(adaptive_fir_design([2, 2, 2, 2], 2, 0.02, 400).weights).round(4).tolist()
    [0.0, 2.0, 0.0]
    """
    count = len(coefficients("magnitudes", magnitudes, real=True))
    if phases is None:
        phases = -np.pi * integer("m", m) * np.arange(count) / (2 * count)
    x, d = pseudo_filter_signals(magnitudes, phases, integer("steps", steps, 1), emphasis=emphasis)
    return (linear_phase_lms if symmetric else lms)(x, d, m, positive("mu", mu))


def _delayed(x: Array, delay: int) -> Array:
    return np.concatenate([np.zeros(min(delay, len(x))), x])[: len(x)]
