"""Everything that an exercise file needs from the grader. See docs/authoring.md."""

from .engine.compare import (
    Boolean,
    Bound,
    Choice,
    Decibels,
    Gain,
    Integer,
    Integers,
    LinearPhase,
    Matrix,
    MaxOrder,
    Number,
    Parts,
    Phase,
    Roots,
    Samples,
    Sections,
    Stable,
    TransferFunction,
    phase_of,
)
from .engine.protocol import Limits
from .exercise.bans import CONVOLUTION, CORRELATION, FFT, FILTERING
from .exercise.declaration import Exercise, Project
from .exercise.random_numbers import Rng, clear_of_integers, require

__all__ = [
    "CONVOLUTION",
    "CORRELATION",
    "FFT",
    "FILTERING",
    "Boolean",
    "Bound",
    "Choice",
    "Decibels",
    "Exercise",
    "Gain",
    "Integer",
    "Integers",
    "Limits",
    "LinearPhase",
    "Matrix",
    "MaxOrder",
    "Number",
    "Parts",
    "Phase",
    "Project",
    "Rng",
    "Roots",
    "Samples",
    "Sections",
    "Stable",
    "TransferFunction",
    "clear_of_integers",
    "phase_of",
    "require",
]
