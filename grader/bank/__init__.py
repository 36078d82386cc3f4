"""Exercises and their solutions."""

from .catalogue import Bank
from .exercise import Exercise, Project

__all__ = ["Bank", "Exercise", "Project"]
