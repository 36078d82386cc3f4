"""Adaptive signal processing (textbook chapter 9)."""

from ._lms import lms

__all__ = ["lms"]
