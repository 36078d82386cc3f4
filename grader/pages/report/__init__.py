"""Feedback for people: pages for students and staff."""

from .entry import StudentEntry
from .rendering import class_fragment, class_page, feedback_fragment, student_page, stylesheet

__all__ = [
    "StudentEntry",
    "class_fragment",
    "class_page",
    "feedback_fragment",
    "student_page",
    "stylesheet",
]
