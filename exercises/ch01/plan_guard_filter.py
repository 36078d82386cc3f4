r"""A steeper filter or a faster converter?

A strain logger must record everything from 0 to {{ f_pass }} Hz. In front of its converter, which
runs at $f_s$ Hz, sits an analog Butterworth lowpass with the gain
$1/\sqrt{1 + (f/F_c)^{2n} }$.

- The *passband loss* is the filter's loss at {{ f_pass }} Hz.
- The *alias rejection* is its loss at the lowest frequency that folds into 0 to {{ f_pass }} Hz.
  What folds to anywhere above that band is removed later, and does no harm.
- The *power* drawn is {{ mw_per_order }} mW for each order of the filter, plus {{ mw_per_khz }} mW
  for each kHz of sampling rate.

Write `plan_guard_filter()`, which returns the order $n$, the cutoff $F_c$ in Hz and the rate $f_s$
in Hz of a plan within the limits below. The budget is only a little above the least power possible.
"""

import math
from types import SimpleNamespace

import numpy as np

from grader.authoring import Bound, Exercise, Integer, Number, Parts, require

HERTZ = Number(tolerance=0.01)  # the tolerance is only for recognising the known mistakes
PLAN = Parts(order=Integer(), cutoff=HERTZ, fs=HERTZ)
exercise = Exercise(section="1.5.1", kind="design", difficulty=3, minutes=30, compare=PLAN)


@exercise.parameters
def draw(rng):
    p = SimpleNamespace(f_pass=rng.integer(200, 5000, step=20))
    p.loss_db, p.rejection_db = rng.choice([0.1, 0.25, 0.5, 1]), rng.integer(48, 84)
    p.mw_per_order, p.mw_per_khz = rng.integer(2, 9), rng.number(0.5, 9, 1)
    plan = plan_guard_filter(p)
    require(4 <= plan[0] <= 9)
    return vars(p) | {"budget_mw": math.ceil(10.3 * power(plan, p.mw_per_order, p.mw_per_khz)) / 10}


def cheapest(p, loss_db, rate):
    n = np.arange(1, 13)
    cutoff = p.f_pass / (10 ** (loss_db / 10) - 1) ** (0.5 / n)
    plans = n, cutoff, rate(cutoff * 10 ** (p.rejection_db / 20 / n))
    best = np.argmin(power(plans, p.mw_per_order, p.mw_per_khz))
    return tuple(values[best] for values in plans)


@exercise.reference
def plan_guard_filter(p):
    """Return (order, cutoff, fs), the last two in Hz."""
    return cheapest(p, 0.99 * p.loss_db, lambda f_stop: f_stop + p.f_pass)


def loss(plan, f_pass, folded):
    order, cutoff, fs = (value.item() for value in plan)
    if order not in range(1, 13) or cutoff <= 0:
        return math.nan
    f = max(fs - f_pass, 0) if folded else f_pass
    return 10 * math.log10(1 + (f / cutoff) ** (2 * order))


def power(plan, per_order, per_khz):
    return np.squeeze(per_order * plan[0] + per_khz * plan[2] / 1000)


def limits(p, loss_db, rejection_db):
    kept, folded = ({"f_pass": p.f_pass, "folded": folded} for folded in (False, True))
    return [
        Bound("passband loss", loss, high=loss_db, unit="dB", given=kept),
        Bound("alias rejection", loss, low=rejection_db, unit="dB", given=folded),
    ]


def within(p, budget):
    prices = {"per_order": p.mw_per_order, "per_khz": p.mw_per_khz}
    return Bound("power", power, high=budget, unit="mW", given=prices)


@exercise.requirement("a rough plan, with a whole order from 1 to 12", weight=2)
def rough(p):
    return [*limits(p, 3.1, 30), within(p, round(1.5 * p.budget_mw))]


@exercise.requirement("flat and free of aliases", weight=4)
def clean(p):
    return limits(p, p.loss_db, p.rejection_db)


@exercise.requirement("within the budget", weight=4, needs="flat and free of aliases")
def cheap(p):
    return [within(p, p.budget_mw)]


@exercise.mistake(
    "Your cutoff is at the edge of the band. How much does a Butterworth filter lose at its cutoff?"
)
def cutoff_at_band_edge(p):
    return cheapest(p, 10 * math.log10(2), lambda f_stop: f_stop + p.f_pass)


@exercise.mistake(
    "You reach the full rejection at fs/2, which costs power. Where does a tone just above fs/2 "
    "land, and does it matter there?"
)
def rejects_from_half_the_rate(p):
    return cheapest(p, p.loss_db, lambda f_stop: 2 * f_stop)


@exercise.mistake(
    "You reach the full rejection only at fs, which folds to 0 Hz. Which frequency folds to the "
    "top of the band?"
)
def rejects_from_the_rate(p):
    return cheapest(p, p.loss_db, lambda f_stop: f_stop)
