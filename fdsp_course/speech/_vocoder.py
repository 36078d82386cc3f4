"""From speech to a source and a filter for each frame, and back (case study 3.2, extended)."""

from dataclasses import dataclass

import numpy as np
import scipy.signal
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, refuse
from ._framing import FS, HOPS, blocks, frame_count, frames, sound
from ._pitch import PITCH_RANGE, track_pitch
from ._prediction import all_pole_lattice, linear_prediction, stable_reflections

ORDERS = (1, 24)
_EMPHASIS = (1, -0.9)  # lifts the weak upper formants, so that the fit attends to them
_SETTLING = 120  # samples that a frame's filter runs before it is heard
_LEAST_WINDOW = 256  # samples: two periods of a deep voice


@dataclass(frozen=True, eq=False)
class Parameters:
    """What the vocoder keeps of `samples` samples at 8000 Hz, with frames `hop` samples apart.

    Each frame has a row of `reflections`, an RMS `level` (both after pre-emphasis) and a `pitch`
    in Hz that is 0 if it is unvoiced. Use ``dataclasses.replace`` to change a voice.
    """

    reflections: Array
    level: Array
    pitch: Array
    hop: int
    samples: int

    def __post_init__(self) -> None:
        count = frame_count(integer("samples", self.samples, 1), integer("hop", self.hop, *HOPS))
        if (shape := stable_reflections(self.reflections).shape)[:-1] != (count,):
            refuse("reflections", f"a row for each of {count} frames", f"shape {shape}")
        integer("order", shape[1], *ORDERS)
        for name, values in (("level", self.level), ("pitch", self.pitch)):
            if coefficients(name, values, real=True).size != count or values.min() < 0:
                refuse(name, f"{count} values, none negative", values)
        voiced = self.pitch[self.pitch > 0]
        if (outside := voiced[voiced != voiced.clip(*PITCH_RANGE)]).size:
            refuse("pitch", "0, or from {:g} to {:g} Hz".format(*PITCH_RANGE), outside[0])

    @property
    def t(self) -> Array:
        """The centre of each frame, in seconds."""
        return np.arange(self.level.size) * self.hop / FS


def _hann(length: int) -> Array:
    return scipy.signal.get_window("hann", length)


def _level(windowed: Array, window: Array) -> Array:
    return np.sqrt(np.vecdot(windowed, windowed) / np.vecdot(window, window))


def analyze(x: ArrayLike, order: int = 12, hop: int = 160) -> Parameters:
    """Fit an all-pole filter, a level and a pitch to each frame of speech at 8000 Hz.

    >>> voice = analyze(np.arange(8000) % 80 == 0)
    >>> voice.reflections.shape, round(voice.pitch[25])
    ((51, 12), 100)
    """
    x, order, hop = sound(x), integer("order", order, *ORDERS), integer("hop", hop, *HOPS)
    window = _hann(max(_LEAST_WINDOW, 3 * hop // 2))
    rows = frames(scipy.signal.lfilter(_EMPHASIS, 1, x - x.mean()), hop, window.size)
    reflections, level = np.empty((len(rows), order)), np.empty(len(rows))
    for block in blocks(len(rows)):
        offset = np.average(rows[block], axis=1, weights=window, keepdims=True)
        windowed = (rows[block] - offset) * window  # or an offset would come back as rumble
        reflections[block] = linear_prediction(windowed, order)
        level[block] = _level(windowed, window)
    return Parameters(reflections, level, track_pitch(x, hop), hop, x.size)


def _buzz(pitch: Array, hop: int, samples: int) -> Array:
    """One unbroken pulse train that glides from each voiced frame's pitch to the next."""
    voiced = np.flatnonzero(pitch)
    if not voiced.size:
        return np.zeros(samples)
    cycles = np.cumsum(np.interp(np.arange(samples), voiced * hop, pitch[voiced] / FS))
    times = np.interp(np.arange(1, cycles[-1]), cycles, np.arange(samples))
    # A pulse falls between samples, as a windowed sinc: rounding its time would sound rough.
    places = times.astype(int)[:, np.newaxis] + np.arange(-7, 9)
    offsets = places - times[:, np.newaxis]
    pulses = np.sinc(offsets) * np.cos(np.pi * offsets / 16) ** 2
    return np.bincount(places.ravel().clip(0), pulses.ravel(), samples)[:samples]


def synthesize(voice: Parameters, *, seed: int = 0) -> Array:
    """Speech at 8000 Hz: pulses or noise through each frame's filter, faded into the next.

    No filter changes while it runs, since switching between stable filters can be unstable.
    The waveform is not the original's, and its peaks may be higher.

    >>> synthesize(analyze([0, 0, 0])).tolist()
    [0.0, 0.0, 0.0]
    """
    hop, count = voice.hop, voice.level.size
    window = _hann(max(_LEAST_WINDOW, 2 * hop))
    length = window.size + _SETTLING
    rng = np.random.default_rng(integer("seed", seed))
    buzz, hiss = (
        frames(source, hop, length + _SETTLING)[:count, :length]
        for source in (_buzz(voice.pitch, hop, count * hop), rng.standard_normal(count * hop))
    )
    middle = slice(window.size // 2 - hop, window.size // 2 + hop)
    y = np.zeros((count + 1, hop))
    for block in blocks(count):
        source = np.where(voice.pitch[block, np.newaxis] > 0, buzz[block], hiss[block])
        source -= source.mean(axis=1, keepdims=True)  # de-emphasis would turn it into a thump
        shaped = all_pole_lattice(voice.reflections[block], source)[:, _SETTLING:]
        level = _level(shaped * window, window)
        gain = voice.level[block] / np.where(level > 0, level, np.inf)
        faded = gain[:, np.newaxis] * shaped[:, middle] * _hann(2 * hop)
        y[block] += faded[:, :hop]
        y[1:][block] += faded[:, hop:]
    return scipy.signal.lfilter([1], _EMPHASIS, y.ravel()[hop : hop + voice.samples])
