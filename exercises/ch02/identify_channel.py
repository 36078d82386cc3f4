r"""Undo a convolution

A cable tester cannot send a perfect impulse. Its probe is $x$ = {{ probe }}, from $k = 0$, and zero
after that. The cable starts from rest, so what comes back is

$$y(k) = \sum_{i=0}^{k} h(i)\, x(k-i).$$

The equation for $y(0)$ has only one unknown, $h(0)$, and each later equation brings in one more.

Write `identify_channel(y)`, which returns $h(0), h(1), \ldots$, as many samples as the real NumPy
vector `y` has. The recording may have been stopped before the response died away, and may even be
shorter than the probe.
"""

import numpy as np

from fdsp_course import systems
from grader.authoring import FILTERING, Exercise, Samples, require

exercise = Exercise(
    section="2.7.4",
    difficulty=2,
    minutes=20,
    compare=Samples(tolerance=1e-5),
    banned=(
        *FILTERING,
        "scipy.signal.deconvolve",
        "numpy.polydiv",
        "numpy.polynomial.polynomial.polydiv",
    ),
)


@exercise.parameters
def draw(rng):
    tail = [rng.sign() * rng.integer(1, 5) for _ in range(rng.integer(2, 4))]
    probe = [rng.integer(3, 9), *tail]
    require(abs(np.roots(probe)).max() < 0.9)  # or rounding errors would grow from sample to sample
    return {"probe": probe}


@exercise.reference
def identify_channel(p, y):
    """Return the first len(y) samples of the cable's impulse response."""
    return systems.deconvolve(y, p.probe).round(12) + 0.0


def response(rng, p, size):
    return systems.linear_convolution(rng.signal(size), p.probe).round(3)


@exercise.check("the whole response, so that h ends in zeros", sizes=(3, 5, 9), small=(2, 3, 4))
def whole(rng, p, size):
    return response(rng, p, size)


@exercise.check("a recording that was stopped early", sizes=(6, 9, 14), small=(5, 6, 8))
def stopped(rng, p, size):
    return response(rng, p, size)[:size]


@exercise.check("a recording shorter than the probe", weight=0.5, sizes=(1, 2, 2), small=(1, 2, 2))
def short(rng, p, size):
    return response(rng, p, size)[:size]


@exercise.mistake(
    "You add what the earlier samples of h contribute to y(k). Solve the equation for h(k) again."
)
def earlier_terms_added(p, y):
    return systems.deconvolve(y, [p.probe[0], *np.negative(p.probe[1:])])


@exercise.mistake("You take x(0) to be 1. What multiplies h(k) in the equation for y(k)?")
def not_divided(p, y):
    return systems.deconvolve(y, [1, *p.probe[1:]])


@exercise.mistake("Only y(k) is divided by x(0), not the terms that you take away from it.")
def only_y_divided(p, y):
    return systems.deconvolve(y / p.probe[0], [1, *p.probe[1:]])


@exercise.mistake(
    "You stop where a polynomial division would. Every sample of y gives one more sample of h."
)
def quotient_only(p, y):
    return identify_channel(p, y)[: max(0, len(y) - len(p.probe) + 1)]
