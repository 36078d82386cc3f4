"""Following the frequency of a tone, such as the fundamental that signal synthesis needs."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, number, positive


class ToneTrack(NamedTuple):
    """At each sample x is about amplitude cos(phase). Phase is unwrapped radians; frequency Hz."""

    frequency: Array
    phase: Array
    amplitude: Array


def phase_locked_loop(
    x: ArrayLike, f0: float, fs: float, *, bandwidth: float | None = None
) -> ToneTrack:
    """Lock an oscillator that starts at f0 Hz to the nearby tone in x (section 9.8).

    The loop is second-order, with damping 0.707 and natural frequency `bandwidth` Hz: by default
    a twentieth of the distance from f0 to 0 or fs/2, whichever is nearer. It locks within a few
    times 1/bandwidth seconds to a tone a few bandwidths away. A narrower loop is slower but less
    disturbed by noise and harmonics. The textbook names the method; this design is ours.

    >>> x = np.cos(2 * np.pi * 103 * np.arange(4000) / 2000)
    >>> round(float(phase_locked_loop(x, 100, 2000).frequency[-1]), 3)
    103.0
    """
    x, fs = coefficients("x", x, real=True), positive("fs", fs)
    f0 = number("f0", f0, 0, fs / 2, strict=True)
    room = min(f0, fs / 2 - f0)
    if bandwidth is None:
        bandwidth = room / 20
    natural = 2 * math.pi * number("bandwidth", bandwidth, 0, room / 4, strict=True) / fs
    # Scaling to a unit tone makes the loop's speed independent of the signal level.
    level = math.sqrt(2 * np.mean(x**2)) or 1.0
    step, phase, amplitude = 2 * math.pi * f0 / fs, 0.0, 0.0
    track = []
    for sample in (x / level).tolist():
        track.append((step * fs / (2 * math.pi), phase, amplitude * level))
        # Subtracting the estimated tone first removes the usual ripple at twice its frequency.
        error = sample - amplitude * math.cos(phase)
        phase_error = -2 * error * math.sin(phase)
        amplitude += 2 * natural * error * math.cos(phase)
        step += natural**2 * phase_error
        phase += step + math.sqrt(2) * natural * phase_error
    return ToneTrack(*np.array(track).T)
