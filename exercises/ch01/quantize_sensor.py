r"""Quantize a temperature

A digital thermometer covers {{ low }} °C to {{ high }} °C with $N = {{ bits }}$ bits. It cuts that
span into $2^N$ equal steps of size $q$, and the code $i = 0, 1, \ldots, 2^N - 1$ stands for the
level ${{ low }} + i\,q$. The highest level is therefore one step short of {{ high }} °C.

It reports {% if rule == "nearest" %}the level nearest to the temperature{% else %}the highest level
that does not exceed the temperature{% endif %}. Below the lowest level it sticks at the lowest
code, and above the highest level at the highest code.

Write `quantize_sensor(x)`, which returns the `codes` for a NumPy vector `x` of temperatures, and
the `levels` that they stand for. No input lies on the boundary between two codes.
"""

import numpy as np

from fdsp_course import sampling
from grader.authoring import Exercise, Integers, Parts, Samples, clear_of_integers, require

exercise = Exercise(
    section="1.2.1",
    difficulty=1,
    minutes=10,
    compare=Parts(codes=Integers("codes"), levels=Samples("levels", absolute=1e-5)),
)


@exercise.parameters
def draw(rng):
    low, high = rng.integer(-55, -10), rng.integer(50, 150, step=5)
    return {
        "low": low,
        "high": high,
        "bits": rng.integer(4, 8),
        "rule": rng.choice(["nearest", "down"]),
    }


def step(p):
    return sampling.quantization_level(p.low, p.high, p.bits)


def convert(p, x, q, nearest, top):
    codes = sampling.quantize((x - p.low) / q, 1, mode="round" if nearest else "floor")
    codes = codes if top is None else codes.clip(0, top)
    return codes.astype(int), p.low + q * codes


@exercise.reference
def quantize_sensor(p, x):
    """Return (codes, levels), each with one value for each temperature in x."""
    return convert(p, x, step(p), p.rule == "nearest", 2**p.bits - 1)


def temperatures(rng, p, x):
    x = np.round(x, 1 if rng.simple else 2)
    clear_of_integers((x - p.low) / step(p) + 0.5 * (p.rule == "nearest"), 0.01)
    return x


@exercise.check("inside the range", weight=3, sizes=(5, 8, 13))
def inside(rng, p, size):
    x = temperatures(rng, p, rng.numbers(p.low + 1, p.high - step(p) - 1, size))
    require(((x - p.low) / step(p) % 1 > 0.5).any())  # where rounding and truncating differ
    return x


@exercise.check("at both ends and beyond them", weight=2, sizes=(4, 5, 8), small=(4, 5, 6))
def ends(rng, p, size):
    q = step(p)
    edges = [
        p.low - q * rng.number(1, 3),
        p.high + rng.number(1, 9),
        p.high - q * rng.number(0.1, 1.5),
    ]
    return temperatures(rng, p, [*edges, *rng.numbers(p.low, p.low + 4 * q, size - 3)])


@exercise.mistake("Your step is a little too large. Into how many steps is the span cut?")
def one_step_too_few(p, x):
    top = 2**p.bits - 1
    return convert(p, x, (p.high - p.low) / top, p.rule == "nearest", top)


@exercise.mistake(
    "Rounding to nearest and rounding down are mixed up. Which does your thermometer do?"
)
def other_rounding(p, x):
    return convert(p, x, step(p), p.rule != "nearest", 2**p.bits - 1)


@exercise.mistake("Your codes run on past the ends of the range, where the thermometer sticks.")
def no_saturation(p, x):
    return convert(p, x, step(p), p.rule == "nearest", None)


@exercise.mistake("Your highest code does not fit in N bits. Where does the last level lie?")
def top_code_too_high(p, x):
    return convert(p, x, step(p), p.rule == "nearest", 2**p.bits)
