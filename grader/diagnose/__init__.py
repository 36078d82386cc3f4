"""Say what is wrong with an answer, without guessing and without showing a graded case."""

from .diagnosis import diagnose, staff_notes

__all__ = ["diagnose", "staff_notes"]
