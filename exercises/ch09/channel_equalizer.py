r"""Equalising a channel with an echo

A modem sends independent symbols $s(k) = \pm 1$, both equally likely. The line smears them with the
impulse response `channel = {{ channel }}`, and adds white noise of power {{ noise_power }}. The
receiver passes the result through an FIR equaliser $w$, whose output should be $s(k - D)$: the
symbols that were sent, $D$ samples late.

With $t$ the convolution of the channel and $w$, the mean square error is

$$\bigl(t(D) - 1\bigr)^2 + \sum_{k \ne D} t(k)^2 + {{ noise_power }} \sum_i w_i^2,$$

and is quoted below as $10 \log_{10}$ of that value. Indices start at 0, and $D$ is one of those of
$t$.

Write `channel_equalizer()`, which returns the taps `w`, with $w_0$ first, and the `delay` $D$ that
you chose. You may train an LMS filter on symbols that you generate (give the generator a seed), or
use any other method. The channel has a zero outside the unit circle, so the choice of $D$ matters.
"""

import math

import numpy as np

from fdsp_course import adaptive
from grader.authoring import Bound, Exercise, Integer, Parts, Samples, require

exercise = Exercise(
    section="9.1",
    kind="design",
    difficulty=3,
    minutes=30,
    compare=Parts(w=Samples("taps"), delay=Integer("the delay")),
)


@exercise.parameters
def draw(rng):
    channel = np.convolve(rng.polynomial(2, 0.3, 0.55), [rng.sign() * rng.number(0.35, 0.6), 1])
    channel = (rng.sign() * channel / np.linalg.norm(channel)).round(2)
    noise_power, m = rng.integer(2, 8) / 1000, rng.integer(10, 16)
    require(abs(np.fft.rfft(channel, 64)).min() > 0.3 and channel.all())
    w = wiener(channel, noise_power, m, m // 2 + 1)
    max_error_db = math.ceil(error_db((w, [m // 2 + 1]), channel, noise_power) + 1)
    require(max_error_db <= -14 < error_db((w[::-1], [m // 2 + 1]), channel, noise_power))
    return {
        "channel": channel,
        "noise_power": noise_power,
        "max_taps": m + 1,
        "max_error_db": max_error_db,
    }


def wiener(channel, noise_power, m, delay):
    padded = np.append(channel, np.zeros(m + 1))
    rxx = np.correlate(padded, channel)[: m + 1]
    rxx[0] += noise_power
    return adaptive.wiener_solution(rxx, adaptive.state_vectors(padded, m)[delay], 1).weights


@exercise.reference
def channel_equalizer(p):
    """Return (w, delay)."""
    delay = (p.max_taps + 1) // 2
    return wiener(p.channel, p.noise_power, p.max_taps - 1, delay), delay


def error_db(design, channel, noise_power):
    w, (delay,) = design
    total = np.convolve(channel, w)
    if delay not in range(len(total)):
        return math.nan
    miss = total - (np.arange(len(total)) == delay)
    return 10 * np.log10(np.sum(abs(miss) ** 2) + noise_power * np.sum(abs(w) ** 2))


def tap_count(design):
    return len(design[0])


def error_below(p, limit):
    given = {"channel": p.channel, "noise_power": p.noise_power}
    return [Bound("mean square error", error_db, high=limit, unit="dB", given=given)]


@exercise.requirement("most of the smearing undone", weight=3)
def rough(p):
    return error_below(p, -10)


@exercise.requirement("a small error", weight=4)
def small_error(p):
    return error_below(p, p.max_error_db)


@exercise.requirement("few enough taps", weight=3, needs="a small error")
def short_enough(p):
    return [Bound("number of taps", tap_count, high=p.max_taps)]


@exercise.mistake(
    "These are the best taps for no delay. But the stable inverse of this channel starts before "
    "time 0, so the equaliser needs room to wait."
)
def no_delay(p):
    return wiener(p.channel, p.noise_power, p.max_taps - 1, 0), 0


@exercise.mistake(
    "You have identified the channel, not inverted it. Which signal goes into an equaliser, and "
    "which should come out?"
)
def channel_identified(p):
    return np.pad(p.channel, (0, p.max_taps - len(p.channel))), 0


@exercise.mistake("Your taps are in reverse order. The first one multiplies the newest sample.")
def taps_reversed(p):
    w, delay = channel_equalizer(p)
    return w[::-1], delay


@exercise.mistake("Your taps are good, but for a delay one less than you say. Indices start at 0.")
def delay_counted_from_one(p):
    w, delay = channel_equalizer(p)
    return w, delay + 1
