"""Everything that an exercise file needs from the grader. See docs/authoring.md."""

from .bank.bans import CONVOLUTION, CORRELATION, FFT, FILTERING
from .bank.draws import Rng, clear_of_integers, require
from .bank.exercise import Exercise, Project
from .compare import (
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
from .protocol import Limits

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
