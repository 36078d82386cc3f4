r"""A rate change in stages

A signal sampled at {{ fs_in }} Hz must be delivered at {{ fs_out }} Hz, with everything up to
{{ f_max }} Hz intact. In one stage the factors would be so large that the lowpass filter would need
thousands of taps. A chain of small stages is far cheaper.

Stage $i$ multiplies the rate by $L_i/M_i$, and passes only the frequencies below half of its input
rate and half of its output rate. What one stage has removed, no later stage can bring back.

Write `multistage_plan()`, which returns one row `[L, M]` of positive whole numbers for each stage,
in the order in which the signal meets them. Work the plan out by hand or let Python search for it.
"""

import itertools
import math

import numpy as np

from fdsp_course import multirate
from grader.authoring import Bound, Exercise, Matrix, require

exercise = Exercise(
    section="8.3", kind="design", difficulty=2, minutes=15, compare=Matrix("stages")
)

PRODUCTS = sorted({math.prod(factors) for factors in itertools.product(range(2, 11), repeat=3)})
RATIOS = [(a, b) for a in PRODUCTS for b in PRODUCTS if math.gcd(a, b) == 1 and a / 3 < b < 3 * a]


@exercise.parameters
def draw(rng):
    up, down = rng.choice(RATIOS)
    unit = 10 * round(rng.integer(2000, 4800) / down)
    fs_in, fs_out = down * unit, up * unit
    f_max = 100 * math.floor(0.0048 * min(fs_in, fs_out))
    plan = np.array([stage[:2] for stage in multirate.plan_stages(fs_in, fs_out)])
    # The order of the stages must matter.
    require(len(plan) == 3 and bandwidth(plan[::-1], fs_in) < f_max)
    return {"fs_in": fs_in, "fs_out": fs_out, "f_max": f_max}


@exercise.reference
def multistage_plan(p):
    """Return the rows [L, M], first stage first."""
    return [[stage.up, stage.down] for stage in multirate.plan_stages(p.fs_in, p.fs_out)]


def bad_factors(plan):
    return np.sum((plan < 1) | (plan != np.round(plan)))


def output_rate(plan, fs):
    up, down = plan.T
    return fs * np.prod(up / down)


def largest_factor(plan):
    return plan.max()


def stage_count(plan):
    return len(plan)


def bandwidth(plan, fs):
    up, down = plan.T
    return fs / 2 * min(1, np.cumprod(up / down).min())


@exercise.requirement("the right rate", weight=2)
def right_rate(p):
    rate = {"low": p.fs_out, "high": p.fs_out, "unit": "Hz", "given": {"fs": p.fs_in}}
    return [
        Bound("output rate", output_rate, **rate),
        Bound("number of factors that are not positive whole numbers", bad_factors, high=0),
    ]


@exercise.requirement("a few small stages", weight=4)
def small_stages(p):
    return [
        Bound("largest L or M", largest_factor, high=10),
        Bound("number of stages", stage_count, high=3),
    ]


@exercise.requirement("nothing lost on the way", weight=4, needs="a few small stages")
def band_kept(p):
    return [
        Bound("bandwidth of the chain", bandwidth, low=p.f_max, unit="Hz", given={"fs": p.fs_in})
    ]


@exercise.mistake(
    "Your factors are right, but the rate dips too low on the way. Write down the rate after each "
    "stage."
)
def rate_lowered_first(p):
    return multistage_plan(p)[::-1]


@exercise.mistake("Your chain changes the rate by fs_in/fs_out. Which factor of a row raises it?")
def ratio_inverted(p):
    return [row[::-1] for row in multistage_plan(p)]


@exercise.mistake("That is the right ratio, but in one stage. Split L and M into small factors.")
def one_stage(p):
    return [multirate.single_stage(p.fs_in, p.fs_out)[:2]]
