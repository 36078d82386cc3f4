r"""Alias on purpose

A radio's signal fills the band from {{ f_low }} kHz to {{ f_high }} kHz, and an analog filter has
removed everything else. Sampling at over {{ 2 * f_high }} kHz would be wasteful: a far lower rate
$f_s$ folds the band down in one piece, provided that no multiple of $f_s/2$ falls inside it.

The multiples of $f_s/2$ cut the frequency axis into zones, and zone $n = 0, 1, 2, \ldots$ runs from
$n f_s/2$ to $(n+1) f_s/2$. A band in an even zone comes down upright, and one in an odd zone comes
down mirrored. Your demodulator needs it **{{ orientation }}**.

The *clearance* is the distance from the band to the nearer edge of the zone that holds its centre,
and is negative if the band sticks out. The analog filter's skirts need {{ guard }} kHz of it.

Write `undersample_band()`, which returns a rate $f_s$ in kHz within the limits below.
"""

import math

from grader.authoring import Bound, Exercise, Number, require

exercise = Exercise(
    section="1.3.2", kind="design", difficulty=3, minutes=25, compare=Number("fs", tolerance=1e-4)
)


@exercise.parameters
def draw(rng):
    f_low, width, guard = rng.integer(400, 2400, step=5), rng.integer(30, 150), rng.integer(3, 12)
    f_high = f_low + width
    zone = math.floor((f_low - guard) / (width + 2 * guard)) - rng.integer(0, 1)
    require(4 <= zone <= 16)
    slowest, fastest = 2 * (f_high + guard) / (zone + 1), 2 * (f_low - guard) / zone
    require(fastest - slowest > 0.5)
    return {
        "f_low": f_low,
        "f_high": f_high,
        "guard": guard,
        "orientation": "mirrored" if zone % 2 else "upright",
        "fs_max": 5 * math.ceil(fastest / 5),
        "_zone": zone,
    }


def centred(p, zone):
    return (p.f_low + p.f_high) / (zone + 0.5)


@exercise.reference
def undersample_band(p):
    """Return your sampling rate in kHz."""
    return centred(p, p._zone)


def clearance(fs, f_low, f_high):
    half = fs.item() / 2
    zone = (f_low + f_high) / 2 // half
    return round(min(f_low - zone * half, (zone + 1) * half - f_high), 6)


def zone_parity(fs, f_low, f_high):
    return (f_low + f_high) // fs.item() % 2


def rate(fs):
    return fs.item()


def on_band(p, label, measure, **limits):
    return Bound(label, measure, given={"f_low": p.f_low, "f_high": p.f_high}, **limits)


@exercise.requirement("the band folds down in one piece", weight=3)
def one_piece(p):
    return [
        on_band(p, "clearance", clearance, low=0, unit="kHz"),
        Bound("rate", rate, high=p.f_low, unit="kHz"),
    ]


@exercise.requirement("room for the skirts, and the right way up", weight=3)
def usable(p):
    parity = on_band(p, "zone number modulo 2", zone_parity, low=p._zone % 2, high=p._zone % 2)
    return [on_band(p, "clearance", clearance, low=p.guard, unit="kHz"), parity]


@exercise.requirement(
    "a slow converter", weight=4, needs="room for the skirts, and the right way up"
)
def slow(p):
    return [Bound("rate", rate, high=p.fs_max, unit="kHz")]


@exercise.mistake(
    "Twice the width of the band is only a lower limit. Where do the multiples of fs/2 fall?"
)
def twice_the_width(p):
    return 2 * (p.f_high - p.f_low)


@exercise.mistake(
    "The top of the band touches the edge of its zone, which leaves no room for the filter's skirt."
)
def no_guard(p):
    return 2 * p.f_high / (p._zone + 1)


@exercise.mistake(
    "The band is centred in its zone, but the wrong way up. The zone that starts at 0 Hz is number "
    "0."
)
def zones_counted_from_one(p):
    return centred(p, p._zone - 1)
