"""Class lists: a plain table or an LMS's gradebook export, as CSV or xlsx."""

from .reader import read_roster
from .student import Student

__all__ = ["Student", "read_roster"]
