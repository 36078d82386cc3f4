r"""How late does each frequency arrive?

A loudspeaker's correction filter runs at $f_s = {{ fs }}$ Hz:

$$H(z) = \frac{ {{ b | poly }} }{ {{ a | poly }} }.$$

Its phase $\phi(f)$, in radians, is not linear, so it smears a drum beat: a burst of sound near $f$
comes out late by the **group delay**

$$D(f) = -\frac{1}{2\pi} \frac{d\phi}{df} \quad \text{seconds}.$$

Write `group_delay_ms(f)`, which returns $D$ in **milliseconds** at each frequency of the NumPy
vector `f`. These are in Hz, from 0 to $f_s/2$ inclusive, and may lie far apart. Differentiate by
hand (the phase is the imaginary part of $\ln H$), or numerically with a small step of your own.
$D$ may be negative.
"""

import numpy as np

from fdsp_course import filters, zdomain
from grader.authoring import Exercise, Samples, require

exercise = Exercise(
    section="5.3",
    difficulty=2,
    minutes=20,
    compare=Samples("delay in ms", tolerance=1e-3),
    banned=["scipy.signal.group_delay"],
)


@exercise.parameters
def draw(rng):
    b, a = rng.polynomial(2, 0.4, 0.8).round(2), rng.polynomial(rng.integer(2, 3), 0.5, 0.85)
    require(zdomain.pole_radius(a.round(2)) < 0.9)
    return {"fs": rng.choice([4000, 6000, 8000, 12000]), "b": b[:: rng.sign()], "a": a.round(2)}


@exercise.reference
def group_delay_ms(p, f):
    """Return the group delay in milliseconds at each f."""
    return 1000 * filters.group_delay(p.b, p.a, f, p.fs)


def frequencies(rng, p, size):
    return np.sort(rng.sample(range(50, p.fs // 2, 50), size)).astype(float)


@exercise.check("inside the band", weight=3)
def inside(rng, p, size):
    return frequencies(rng, p, size)


@exercise.check("at 0 Hz and at fs/2", sizes=(3, 5))
def ends(rng, p, size):
    return np.concatenate([[0], frequencies(rng, p, size - 2), [p.fs / 2]])


@exercise.mistake("Your delay is in samples. How many milliseconds is one sample?")
def in_samples(p, f):
    return group_delay_ms(p, f) * p.fs / 1000


@exercise.mistake(
    "You add the delays of the numerator and the denominator. What is the phase of a quotient?"
)
def denominator_added(p, f):
    return 1000 * filters.group_delay(np.convolve(p.b, p.a), [1], f, p.fs)


@exercise.mistake("This is the delay of the numerator alone. The poles turn the phase too.")
def denominator_ignored(p, f):
    return 1000 * filters.group_delay(p.b, [1], f, p.fs)


@exercise.mistake(
    "You take differences between the given frequencies. They are too far apart to give the slope "
    "at any one of them."
)
def coarse_differences(p, f):
    phase = np.unwrap(np.angle(zdomain.frequency_response(p.b, p.a, f, p.fs)))
    return -1000 * np.gradient(phase, f) / (2 * np.pi)
