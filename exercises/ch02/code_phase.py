r"""Lock on to a beacon

A beacon repeats its code of $N = {{ code | length }}$ chips without a pause:

$$x = {{ code }}.$$

A receiver records $N$ samples $y$, one for each chip. They hold the code with an unknown circular
delay and an unknown gain, which may be negative, plus noise. The normalized circular correlation
does not depend on the strength of either signal, and lies between $-1$ and 1:

$$\sigma(k) = \frac{\sum_i y(i)\, x\big((i-k) \bmod N\big)}{\sqrt{\sum_i x^2(i) \sum_i y^2(i)} },
\quad k = 0, \ldots, N-1,$$

with each sum over $i = 0, \ldots, N-1$. Remove no mean.

Write `code_phase(y)`, which takes a real NumPy vector and returns `sigma`, these $N$ values, and
`delay`, the lag $k$ at which the match is strongest, whatever its sign.
"""

import numpy as np

from fdsp_course import systems
from grader.authoring import CORRELATION, Exercise, Integer, Parts, Samples, require

exercise = Exercise(
    section="2.8.2",
    difficulty=2,
    minutes=20,
    banned=CORRELATION,
    compare=Parts(sigma=Samples("normalized correlation"), delay=Integer("delay")),
)


@exercise.parameters
def draw(rng):
    code = [rng.sign() for _ in range(rng.integer(9, 12))]
    require(abs(systems.auto_correlation(code, circular=True, normalized=True)[1:]).max() < 0.45)
    return {"code": code}


def with_peak(sigma):
    return sigma.round(12) + 0.0, abs(sigma).argmax()


@exercise.reference
def code_phase(p, y):
    """Return (sigma, delay): the N correlations, and the lag of the strongest match."""
    return with_peak(systems.cross_correlation(y, p.code, circular=True, normalized=True))


def recording(rng, p, size, sign):
    n, digits = len(p.code), 0 if rng.simple else 2
    delay = rng.choice(range(size % 3, n, 3))
    y = sign * rng.number(2, 6, digits) * np.roll(p.code, delay) + rng.numbers(-1.4, 1.4, n, digits)
    second, first = np.sort(abs(code_phase(p, y)[0]))[-2:]
    require(first - second > 0.2)
    return y.round(2)


@exercise.check("the correlation", weight=3, parts=["sigma"], sizes=(1, 2, 3), small=(2, 1, 3))
def correlation(rng, p, size):
    return recording(rng, p, size, rng.sign())


@exercise.check("the delay, with a positive gain", parts=["delay"], sizes=(1, 2, 3))
def upright(rng, p, size):
    return recording(rng, p, size, 1)


@exercise.check("the delay, with a negative gain", parts=["delay"], sizes=(1, 2, 3))
def inverted(rng, p, size):
    return recording(rng, p, size, -1)


@exercise.mistake(
    "Your lags run backwards: you find N - k where the delay is k. Which signal do you shift, and "
    "which way?"
)
def lag_sign(p, y):
    return with_peak(np.roll(code_phase(p, y)[0][::-1], 1))


@exercise.mistake(
    "The part of the code that slides off the end is lost. The beacon repeats, so it must come "
    "back in at the start."
)
def not_wrapped(p, y):
    return with_peak(systems.cross_correlation(y, p.code, normalized=True))


@exercise.mistake("You divide by N, so your values still grow with the strength of the signal.")
def not_normalized(p, y):
    return with_peak(systems.cross_correlation(y, p.code, circular=True))


@exercise.mistake(
    "You pick the most positive value. What does the peak look like when the gain is negative?"
)
def sign_of_peak(p, y):
    sigma, _ = code_phase(p, y)
    return sigma, sigma.argmax()
