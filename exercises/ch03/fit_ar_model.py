r"""Identify a resonant system

A shaker drives a bracket with the signal $x$, and a sensor records $N$ samples of the vibration.
The sensor adds a known offset, so the true response is $y(k) = v(k) - {{ offset }}$, where $v$ is
the record. The shaker acts with a dead time of {{ delay }} sample{{ "s" if delay > 1 else "" }}.
Model the bracket as the auto-regressive system $z^{-{{ delay }}}/(a_0 + a_1 z^{-1} + \cdots)$ of
order {{ order }}, with the {{ order + 1 }} coefficients that minimise

$$E = \sum_{k=0}^{N-1} \left( \sum_{i=0}^{ {{ order }} } a_i\, y(k-i) - x(k - {{ delay }})
\right)^2.$$

Both $x$ and $y$ are zero before $k = 0$. Note that $a_0$ is fitted too.

Write `fit_ar_model(x, v)`, which returns the coefficients `a` and the least `error` $E$. `x` and
`v` are real NumPy vectors of one length, with enough in them for the fit to be unique.
"""

import numpy as np
from scipy.linalg import toeplitz

from fdsp_course import systems, zdomain
from grader.authoring import Exercise, Number, Parts, Samples, require

exercise = Exercise(
    section="3.9",
    difficulty=3,
    minutes=25,
    compare=Parts(a=Samples("coefficients", tolerance=1e-5), error=Number("E", tolerance=1e-5)),
)


@exercise.parameters
def draw(rng):
    return {
        "order": rng.integer(2, 4),
        "delay": rng.integer(1, 3),
        "offset": rng.number(0.2, 1.5, 2),
    }


def late(p, x):
    return np.append(np.zeros(p.delay), x[: -p.delay])


@exercise.reference
def fit_ar_model(p, x, v):
    """Return (a, error): the least-squares coefficients and their sum of squared errors."""
    return zdomain.identify_ar(late(p, x), v - p.offset, p.order)[1:]


def records(rng, p, size):
    x = rng.signal(size + p.order)
    y = systems.filter_signal([rng.number(1.3, 2)], rng.polynomial(p.order, 0.4, 0.8), late(p, x))
    v = (y + p.offset + rng.normal(len(x), 0.3)).round(1 if rng.simple else 3)
    require(np.linalg.cond(toeplitz(v - p.offset, np.zeros(p.order + 1))) < 30)
    require(fit_ar_model(p, x, v)[1] > 0.02)
    return x, v


@exercise.check("the coefficients", weight=2, parts=["a"], sizes=(8, 15, 40), small=(5, 6, 8))
def coefficients(rng, p, size):
    return records(rng, p, size)


@exercise.check("the least error", parts=["error"], sizes=(8, 15, 40), small=(5, 6, 8))
def least_error(rng, p, size):
    return records(rng, p, size)


def fitted(matrix, target):
    a = np.linalg.lstsq(matrix, target, rcond=None)[0]
    return a, np.sum((matrix @ a - target) ** 2)


@exercise.mistake("Your coefficients are right, but your error is a mean. E is a sum.")
def mean_error(p, x, v):
    a, error = fit_ar_model(p, x, v)
    return a, error / len(x)


@exercise.mistake("You fit the record as it is, with the sensor's offset still in it.")
def offset_kept(p, x, v):
    return fit_ar_model(p, x, v + p.offset)


@exercise.mistake("You compare with x(k). Where does the dead time come in?")
def dead_time_ignored(p, x, v):
    return zdomain.identify_ar(x, v - p.offset, p.order)[1:]


@exercise.mistake(
    "Before k = 0 you pick up samples from the far end of y, as `np.roll` and negative indices do. "
    "They should be zero."
)
def past_wraps(p, x, v):
    return fitted(
        np.column_stack([np.roll(v - p.offset, i) for i in range(p.order + 1)]), late(p, x)
    )
