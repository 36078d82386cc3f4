"""Parameters as small integers. Every code stands for a valid value, so for a stable filter."""

import math
from typing import NamedTuple

import numpy as np

from .._arguments import Array
from ._pitch import PITCH_RANGE
from ._vocoder import Parameters

LEVEL_BITS, PITCH_BITS = 6, 7
MOST_BITS = 12  # for one reflection coefficient
EDGE = 127  # the widest range of arcsin K, in units of pi/256: |K| < 0.99993
LEVEL_RANGE_DB = 1000  # of the loudest frame, either side of full scale
_ANGLE_UNIT = math.pi / 256
_LEVEL_STEP_DB = 1.25
_TOP_LEVEL = 2**LEVEL_BITS - 1
_FAINTEST = 10 ** (-_TOP_LEVEL * _LEVEL_STEP_DB / 20)
_PITCHES = np.append(0, np.geomspace(*PITCH_RANGE, 2**PITCH_BITS - 1).clip(*PITCH_RANGE))


class Scales(NamedTuple):
    """The loudest level, and for each arcsin K its bits and its range in units of pi/256."""

    top_db: int
    bits: Array
    low: Array
    high: Array

    @property
    def widths(self) -> Array:
        """The bits of each field of a frame."""
        return np.array([LEVEL_BITS, PITCH_BITS, *self.bits])

    @property
    def steps(self) -> Array:
        return (self.high - self.low) / 2**self.bits


def _angles(voice: Parameters) -> Array:
    # The arcsine makes the steps finer near |K| = 1, where the spectrum is most sensitive.
    return np.arcsin(voice.reflections) / _ANGLE_UNIT


def _decibels(level: Array) -> Array:
    with np.errstate(divide="ignore"):
        return 20 * np.log10(level)


def fit_scales(voice: Parameters, filter_bits: int) -> Scales:
    """Span this recording's values, and give each bit in turn to the coarsest coefficient."""
    # Frames that are sent as silence need no filter, and must not widen the ranges.
    angles = _angles(voice)[voice.level >= voice.level.max() * _FAINTEST]
    low = np.floor(angles.min(axis=0)).clip(-EDGE, EDGE).astype(int)
    high = np.ceil(angles.max(axis=0)).clip(-EDGE, EDGE).astype(int)
    bits = np.zeros_like(low)
    for _ in range(min(filter_bits, MOST_BITS * bits.size)):
        bits[np.where(bits < MOST_BITS, (high - low) / 2**bits, -1).argmax()] += 1
    top_db = np.ceil(_decibels(voice.level.max())).clip(-LEVEL_RANGE_DB, LEVEL_RANGE_DB)
    return Scales(int(top_db), bits, low, high)


def to_codes(voice: Parameters, scales: Scales) -> Array:
    """A row for each frame: level (0 is silence), pitch (0 is unvoiced), then the filter."""
    level = np.rint(_TOP_LEVEL + (_decibels(voice.level) - scales.top_db) / _LEVEL_STEP_DB)
    pitch = np.searchsorted(np.sqrt(_PITCHES[:-1] * _PITCHES[1:]), voice.pitch)
    cells = np.floor((_angles(voice) - scales.low) / np.where(scales.steps, scales.steps, 1))
    return np.column_stack([level, pitch, cells]).clip(0, 2**scales.widths - 1).astype(int)


def from_codes(codes: Array, scales: Scales, hop: int, samples: int) -> Parameters:
    level_db = scales.top_db + (codes[:, 0] - _TOP_LEVEL) * _LEVEL_STEP_DB
    level = np.where(codes[:, 0] > 0, 10 ** (level_db / 20), 0)
    reflections = np.sin((scales.low + (codes[:, 2:] + 0.5) * scales.steps) * _ANGLE_UNIT)
    return Parameters(reflections, level, _PITCHES[codes[:, 1]], hop, samples)
