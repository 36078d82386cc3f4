"""Comparators, which judge a value against the expected one, and the limits of a design."""

from .base import Comparator, Leaf, WrongForm
from .filters import Sections, TransferFunction
from .parts import Parts
from .specification import Bound, Gain, Limit, LinearPhase, MaxOrder, Miss, Stable
from .values import (
    Boolean,
    Choice,
    Decibels,
    Integer,
    Integers,
    Matrix,
    Number,
    Phase,
    Roots,
    Samples,
    phase_of,
)

__all__ = [
    "Boolean",
    "Bound",
    "Choice",
    "Comparator",
    "Decibels",
    "Gain",
    "Integer",
    "Integers",
    "Leaf",
    "Limit",
    "LinearPhase",
    "Matrix",
    "MaxOrder",
    "Miss",
    "Number",
    "Parts",
    "Phase",
    "Roots",
    "Samples",
    "Sections",
    "Stable",
    "TransferFunction",
    "WrongForm",
    "phase_of",
]
