"""Proof that an exercise is fair, over many variants."""

from .findings import Report
from .run import validate_exercise, validate_many

__all__ = ["Report", "validate_exercise", "validate_many"]
