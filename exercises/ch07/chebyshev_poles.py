r"""The poles of a Chebyshev filter

An analog Chebyshev-I lowpass of order $n$ has $|H|^2 = 1/\big(1 + \epsilon^2 T_n^2(f/F_p)\big)$ at
$f$ Hz, where $T_n(x) = \cos(n \cos^{-1} x)$ in the passband. Its gain ripples between 1 and
$1 - \delta_p$ up to $F_p$, and that fixes $\epsilon$. It has no zeros,

$$H(s) = \frac{g}{(s - p_0) \cdots (s - p_{n-1})},$$

and its poles, in radians a second, lie on an ellipse:

$$p_k = 2\pi F_p\, (\sinh u \cos\theta_k + j \cosh u \sin\theta_k), \quad
u = \frac{\sinh^{-1}(1/\epsilon)}{n}, \quad \theta_k = \frac{(2k + 1 + n)\pi}{2n}.$$

A seismometer needs $F_p = {{ f_pass }}$ Hz and $\delta_p = {{ delta_p }}$. Write
`chebyshev_poles(n)`, which returns the `poles` and the positive `gain` $g$ for any order
$n \ge 1$.
"""

import numpy as np

from fdsp_course import iir
from grader.authoring import Exercise, Number, Parts, Roots

exercise = Exercise(
    section="7.4.2",
    difficulty=2,
    minutes=20,
    compare=Parts(poles=Roots("poles"), gain=Number("gain")),
    banned=[f"scipy.signal.{name}" for name in ("cheby1", "cheb1ap", "iirfilter", "iirdesign")],
)


@exercise.parameters
def draw(rng):
    return {"f_pass": rng.number(1.5, 20, 1), "delta_p": rng.number(0.02, 0.2, 2)}


def lowpass(n, f_pass, delta_p):
    prototype = iir.prototype("chebyshev1", n, passband_ripple=delta_p)
    analog = iir.transform_analog(prototype, "lowpass", f_pass)
    return analog.poles, analog.gain


@exercise.reference
def chebyshev_poles(p, n):
    """Return (poles, gain) of the Chebyshev-I lowpass of order n."""
    return lowpass(n, p.f_pass, p.delta_p)


@exercise.check("the poles", weight=3, parts=["poles"], sizes=(1, 6, 7), small=(2, 3, 4))
def poles(rng, p, size):
    return size


@exercise.check("the gain for odd orders", parts=["gain"], sizes=(1, 7, 9), small=(3, 5))
def odd_gain(rng, p, size):
    return size


@exercise.check("the gain for even orders", parts=["gain"], sizes=(6, 8), small=(2, 4))
def even_gain(rng, p, size):
    return size


@exercise.mistake(
    "You use delta_p as epsilon. What is the gain at Fp, where the Chebyshev polynomial is 1?"
)
def ripple_as_epsilon(p, n):
    return lowpass(n, p.f_pass, 1 - (1 + p.delta_p**2) ** -0.5)


@exercise.mistake("Your poles are 2 pi times too small: they are in Hz.")
def poles_in_hertz(p, n):
    return lowpass(n, p.f_pass / (2 * np.pi), p.delta_p)


@exercise.mistake(
    "You make the gain at 0 Hz equal to 1 for every order. Work out T_n(0): does an even order "
    "start at the top of a ripple?"
)
def unit_dc_gain(p, n):
    roots, _ = chebyshev_poles(p, n)
    return roots, np.prod(np.abs(roots))


@exercise.mistake(
    "Your gain is that of a filter whose passband ends at 1 rad/s. It has to grow with the poles."
)
def gain_not_scaled(p, n):
    return chebyshev_poles(p, n)[0], lowpass(n, 1 / (2 * np.pi), p.delta_p)[1]
