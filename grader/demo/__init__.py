"""A synthetic class, whose submissions show what the grader makes of right and wrong work."""

from .synthetic_class import EXERCISES, roster_text, write_submissions

__all__ = ["EXERCISES", "roster_text", "write_submissions"]
