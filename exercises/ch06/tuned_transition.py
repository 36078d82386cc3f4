r"""Frequency sampling with a tuned transition

A frequency-sampled filter of even order $m$ passes through chosen gains $A_r$ at the frequencies
$r f_s/(m + 1)$, for $r = 0, \ldots, m/2$. Its taps are

$$b_i = \frac{1}{m + 1} \Big[ A_0 +
2 \sum_{r=1}^{m/2} A_r \cos \frac{2\pi r (i - m/2)}{m + 1} \Big]$$

for $i = 0, \ldots, m$. A jump from 1 straight to 0 makes the gain ring between the samples. Two
well-chosen samples in the gap cure most of that.

Take $m = {{ m }}$ and $f_s = {{ fs }}$ Hz, so that the samples are {{ fs // (m + 1) }} Hz apart.
Fix $A_r = 1$ for $r \le {{ n_pass - 1 }}$ and $A_r = 0$ for $r \ge {{ n_pass + 2 }}$. Choose the
two samples between so that the whole stopband, from the first zero sample on, is far enough down.
Write `tuned_transition()`, which returns the $m + 1$ taps. It may take 10 seconds of processor
time: if your search needs longer, run it yourself and type in the two samples that it finds.
"""

import math

import numpy as np

from fdsp_course import fir
from grader.authoring import Bound, Exercise, Gain, Limits, LinearPhase, MaxOrder, Samples

exercise = Exercise(
    section="6.3",
    kind="design",
    difficulty=2,
    minutes=30,
    compare=Samples("taps"),
    limits=Limits(seconds=10),  # room for a plain grid search over both samples
)


@exercise.parameters
def draw(rng):
    m = rng.integer(24, 70, step=2)
    n_pass = rng.integer(3, m // 2 - 6)
    best = fir.transition_samples(m, n_pass, 2).attenuation_db
    fs = (m + 1) * rng.choice([20, 50, 100])
    return {"m": m, "fs": fs, "n_pass": n_pass, "attenuation_db": math.floor(best - 3)}


@exercise.reference
def tuned_transition(p):
    """Return the m + 1 taps of your filter."""
    return fir.transition_samples(p.m, p.n_pass, 2).b


def sample_error(b, m, n_pass):
    r = np.delete(np.arange(m // 2 + 1), [n_pass, n_pass + 1])
    gain = np.abs(np.polyval(b, np.exp(2j * np.pi * r / (m + 1))))
    return np.max(np.abs(gain - (r < n_pass)))


def stopband(p, attenuation_db):
    edge = (p.n_pass + 2) * p.fs / (p.m + 1)
    return [Gain("stopband", edge, p.fs / 2, p.fs, high=-attenuation_db)]


@exercise.requirement("passes through the fixed samples", weight=4)
def fixed_samples(p):
    given = {"m": p.m, "n_pass": p.n_pass}
    error = Bound("largest gain error at a fixed sample", sample_error, high=1e-4, given=given)
    return [error, LinearPhase(1), MaxOrder(p.m)]


@exercise.requirement("a better transition than a straight line", weight=3)
def improved(p):
    return stopband(p, 45)


@exercise.requirement("close to the best transition", weight=3)
def near_best(p):
    return stopband(p, p.attenuation_db)


def with_samples(p, free):
    return fir.frequency_sampled(p.m, [1] * p.n_pass + free + [0] * (p.m // 2 - p.n_pass - 1))


@exercise.mistake(
    "Your free samples lie on a straight line. That is a good first guess: now measure the "
    "stopband between the samples, and move them."
)
def straight_line(p):
    return with_samples(p, [2 / 3, 1 / 3])


@exercise.mistake(
    "Your gain drops from 1 to 0 in one step. The two free samples are there to soften it."
)
def no_transition(p):
    return with_samples(p, [0, 0])


@exercise.mistake(
    "Your filter has the right shape, but every gain is slightly high. How many taps do you divide "
    "by?"
)
def divided_by_order(p):
    return tuned_transition(p) * (p.m + 1) / p.m
