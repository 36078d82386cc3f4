"""Pitch and voicing: a few likely periods for each frame, then the smoothest path through them."""

import numpy as np
import scipy.fft
import scipy.ndimage
import scipy.signal
from numpy.typing import ArrayLike

from .._arguments import Array, integer
from ._framing import FS, HOPS, blocks, frames, sound

PITCH_RANGE = (50.0, 500.0)  # Hz
_SHORTEST, _LONGEST = round(FS / PITCH_RANGE[1]), round(FS / PITCH_RANGE[0])
_SPAN = 2 * _LONGEST + 20  # samples that are compared with themselves
_CANDIDATES = 6

# Scores and costs, in units of the correlation coefficient.
_UNVOICED_SCORE = 0.4
_LOW_PITCH_COST = 0.06  # an octave: twice the period matches as well as the period does
_JUMP_COST = 0.5  # an octave, between frames 20 ms apart
_SWITCH_COST = 0.15  # between voiced and unvoiced
_QUIET = 1e-3  # of the greatest power within 2 s; below it, hum is likelier than voice


def track_pitch(x: ArrayLike, hop: int = 160) -> Array:
    """The pitch in Hz (50 to 500) of each frame of speech at 8000 Hz, or 0 where it is unvoiced.

    >>> buzz = np.arange(1600) % 64 == 0
    >>> track_pitch(buzz)[3:6].round().tolist()
    [125.0, 125.0, 125.0]
    """
    x, hop = sound(x), integer("hop", hop, *HOPS)
    # The lowest harmonics are the most regular ones.
    band = scipy.signal.butter(2, (80, 900), "bandpass", fs=FS, output="sos")
    rows = frames(scipy.signal.sosfilt(band, x - x.mean()), hop, _SPAN)
    found = [_candidates(rows[block]) for block in blocks(len(rows))]
    pitches, scores = (np.concatenate(part) for part in zip(*found, strict=True))
    power = np.vecdot(rows, rows)
    nearby = scipy.ndimage.maximum_filter1d(power, 4 * FS // hop)
    scores[power <= _QUIET * nearby] = -np.inf
    choice = _best_path(np.log2(pitches), scores, 160 / hop)
    return np.pad(pitches, ((0, 0), (1, 0)))[np.arange(len(rows)), choice]


def _similarity(rows: Array) -> Array:
    """The correlation coefficient of each row's head with its tail, at lags 0 .. _LONGEST + 1."""
    lags, size = _LONGEST + 2, scipy.fft.next_fast_len(_SPAN + _LONGEST + 2, real=True)
    products = scipy.fft.irfft(np.abs(scipy.fft.rfft(rows, size)) ** 2, size)[:, :lags]
    heads = np.cumsum(rows**2, axis=1)[:, ::-1][:, :lags]
    tails = np.cumsum(rows[:, ::-1] ** 2, axis=1)[:, ::-1][:, :lags]
    # At an onset one part is nearly empty, and any match with it is chance.
    scale = np.maximum(np.sqrt(heads * tails), 0.2 * heads[:, :1])
    return products / np.where(scale > 0, scale, 1)


def _candidates(rows: Array) -> tuple[Array, Array]:
    """The best peaks of the similarity, refined by a parabola: their pitches and scores."""
    r = _similarity(rows)[:, _SHORTEST - 1 :]
    before, at, after = r[:, :-2], r[:, 1:-1], r[:, 2:]
    peak = (at > before) & (at >= after)
    shift = peak * (after - before) / np.where(peak, 2 * ((at - before) + (at - after)), 1)
    pitches = np.clip(FS / (np.arange(_SHORTEST, _LONGEST + 1) + shift), *PITCH_RANGE)
    heights = at + shift * (after - before) / 4
    scores = np.where(peak, heights - _LOW_PITCH_COST * np.log2(PITCH_RANGE[1] / pitches), -np.inf)
    best = np.argpartition(-scores, _CANDIDATES, axis=1)[:, :_CANDIDATES]
    return np.take_along_axis(pitches, best, 1), np.take_along_axis(scores, best, 1)


def _best_path(octaves: Array, scores: Array, stiffness: float) -> Array:
    """Viterbi's search. State 0 is unvoiced, and state i is candidate i - 1."""
    scores = np.pad(scores, ((0, 0), (1, 0)), constant_values=_UNVOICED_SCORE)
    jumps = _JUMP_COST * np.abs(octaves[1:, :, np.newaxis] - octaves[:-1, np.newaxis, :])
    costs = np.pad(jumps, ((0, 0), (1, 0), (1, 0)), constant_values=_SWITCH_COST)
    costs[:, 0, 0] = 0
    steps = scores[1:, :, np.newaxis] - stiffness * costs  # indexed by frame, to, from
    total = scores[0]
    for step in steps:
        step += total
        total = step.max(axis=1)
    path = [int(total.argmax())]
    for origins in reversed(steps.argmax(axis=2).tolist()):
        path.append(origins[path[-1]])
    return np.array(path[::-1])
