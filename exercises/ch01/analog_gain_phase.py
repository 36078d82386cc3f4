r"""Frequency response of an analog sensor

A vibration sensor and its amplifier have the transfer function

$$H_a(s) = \frac{ {{ b | poly("s") }} }{ {{ a | poly("s") }} },$$

with time in seconds. Once the transient has died away, the input $\cos(2\pi f t)$ comes out as
$A \cos(2\pi f t + \phi)$, where $A$ and $\phi$ are the magnitude and the angle of $H_a$ on the
imaginary axis.

Write `analog_gain_phase(f)`, which returns `gain_db`, that is $20 \log_{10} A$, and `phase_deg`,
that is $\phi$ in degrees, for a NumPy vector `f` of positive frequencies in Hz. The lists `b` and
`a` hold the coefficients above, highest power first.
"""

import numpy as np

from fdsp_course import sampling
from grader.authoring import Decibels, Exercise, Parts, Phase

exercise = Exercise(
    section="1.2.3",
    difficulty=1,
    minutes=10,
    banned=[f"scipy.signal.{name}" for name in ("freqs", "freqs_zpk", "freqresp", "bode")],
    compare=Parts(
        gain_db=Decibels("gain in dB", absolute=0.001),
        phase_deg=Phase("phase in degrees", degrees=True, absolute=0.001),
    ),
)


@exercise.parameters
def draw(rng):
    resonance, corner = rng.integer(20, 60), rng.integer(10, 90, step=5)  # rad/s
    a = np.convolve([1, corner], [1, rng.integer(8, resonance), resonance**2])
    zeros = rng.integer(0, 2)  # it senses acceleration, velocity or displacement
    return {"b": [rng.integer(2, 9) * 10 ** (4 - zeros)] + [0] * zeros, "a": a}


def polar(h):
    return 20 * np.log10(np.abs(h)), np.angle(h, deg=True)


@exercise.reference
def analog_gain_phase(p, f):
    """Return (gain_db, phase_deg) at the frequencies f in Hz."""
    return polar(sampling.analog_response(p.b, p.a, f))


def frequencies(rng, size):
    digits = 0 if rng.simple else 2
    below, above = rng.numbers(1, 3, 1, digits), rng.numbers(20, 60, 1, digits)
    return np.concatenate([below, np.sort(rng.numbers(4, 19, size - 2, digits)), above])


@exercise.check("the gain", parts=["gain_db"], sizes=(4, 8, 13))
def gain(rng, p, size):
    return frequencies(rng, size)


@exercise.check("the phase, in any quadrant", parts=["phase_deg"], sizes=(4, 8, 13))
def phase(rng, p, size):
    return frequencies(rng, size)


@exercise.mistake("You evaluate at s = jf. The frequencies are in Hz: what unit does s have?")
def hertz_as_radians(p, f):
    return analog_gain_phase(p, f / (2 * np.pi))


@exercise.mistake(
    "Some phases are half a turn out. The arctangent of Im/Re cannot tell opposite quadrants apart."
)
def plain_arctangent(p, f):
    h = sampling.analog_response(p.b, p.a, f)
    return polar(h)[0], np.degrees(np.arctan(h.imag / h.real))


@exercise.mistake(
    "You read the coefficients lowest power first. Compare `a` with the denominator in the "
    "statement."
)
def ascending_powers(p, f):
    return polar(sampling.analog_response(p.b[::-1], p.a[::-1], f))


@exercise.mistake(
    "You evaluate at a real s, which describes a growing exponential. Where in the s-plane are the "
    "sinusoids?"
)
def j_missing(p, f):
    return polar(np.polyval(p.b, 2 * np.pi * f) / np.polyval(p.a, 2 * np.pi * f))
