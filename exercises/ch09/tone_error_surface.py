r"""The error surface for a tone in noise

An FIR filter $y(k) = \sum_{i=0}^{m} w_i\, x(k-i)$ is to turn a noisy pilot tone into a clean one of
another phase. With $\theta = 2\pi/{{ period }}$, its input and its desired output are

$$x(k) = {{ A }} \cos(k\theta) + v(k), \qquad
d(k) = {{ B }} \cos(k\theta {{ phase_deg | signed }}^\circ).$$

The noise $v$ is white, uniform on $[-{{ c }}, {{ c }}]$, and independent of the tone. Both signals
have been running for ever, and $E$ averages over time as well as over the noise. The mean square
error $E[(d(k) - y(k))^2]$ is a bowl over the weights,

$$\epsilon(w) = E[d(k)^2] - 2\, p^T w + w^T R\, w, \qquad
R_{ij} = E[x(k-i)\, x(k-j)], \quad p_i = E[d(k)\, x(k-i)].$$

Find $R$ and $p$ in closed form; a simulation is not accurate enough. Then write
`tone_error_surface(w)`, which returns `mse`, the value $\epsilon(w)$, and `gradient`, the vector of
its derivatives with respect to $w_0, \ldots, w_m$. `w` is a NumPy vector of one or more weights.
"""

import numpy as np

from fdsp_course import adaptive
from grader.authoring import Exercise, Number, Parts, Samples, require

exercise = Exercise(
    section="9.2",
    difficulty=3,
    minutes=25,
    compare=Parts(mse=Number("mean square error"), gradient=Samples("gradient")),
)


@exercise.parameters
def draw(rng):
    return {
        "period": rng.integer(5, 16),
        "A": rng.number(1.2, 3, 1),
        "B": rng.number(1.2, 3, 1),
        "phase_deg": rng.sign() * rng.integer(20, 80, step=5),
        "c": rng.number(0.4, 1.5, 1),
    }


def surface(p, w, tone=0.5, noise=1 / 3, noisy_lags=1, lead=1):
    lags = np.arange(len(w))
    angles = 2 * np.pi * lags / p.period
    rxx = tone * p.A**2 * np.cos(angles) + noise * p.c**2 * (lags < noisy_lags)
    rdx = tone * p.A * p.B * np.cos(lead * angles + np.radians(p.phase_deg))
    mse = adaptive.mean_square_error(w, rxx, rdx, tone * p.B**2)
    return mse, adaptive.mse_gradient(w, rxx, rdx)


@exercise.reference
def tone_error_surface(p, w):
    """Return (mse, gradient) at the weights w."""
    return surface(p, w)


@exercise.check("the mean square error", weight=2, parts=["mse"], sizes=(2, 3, 6), small=(2, 3, 4))
def error(rng, p, size):
    return rng.signal(size)


@exercise.check("the gradient", weight=2, parts=["gradient"], sizes=(2, 4, 7), small=(2, 3, 4))
def gradient(rng, p, size):
    return rng.signal(size)


@exercise.check("a single weight", sizes=(1, 1), small=(1, 1))
def one_weight(rng, p, size):
    w = rng.signal(size)
    require(abs(surface(p, w)[1][0]) > 0.1)
    return w


@exercise.mistake(
    "Every term that comes from the tones is twice too large. What is the mean of a squared cosine?"
)
def half_missing(p, w):
    return surface(p, w, tone=1)


@exercise.mistake(
    "Your noise power is four times too small. In the formula width^2/12, how wide is this "
    "interval?"
)
def noise_width_halved(p, w):
    return surface(p, w, noise=1 / 12)


@exercise.mistake(
    "You add the noise power to every entry of R. How alike are two different samples of white "
    "noise?"
)
def noise_at_every_lag(p, w):
    return surface(p, w, noisy_lags=len(w))


@exercise.mistake(
    "Your p holds E[d(k) x(k+i)]. The filter sees the past of x: check the sign between the lag "
    "and the phase."
)
def lag_sign(p, w):
    return surface(p, w, lead=-1)


@exercise.mistake(
    "Your error is right, but your gradient is half of its slope. Differentiate the square once "
    "more."
)
def gradient_halved(p, w):
    mse, slope = surface(p, w)
    return mse, slope / 2
