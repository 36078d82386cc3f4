"""Feedback for people: pages for students and staff, and the same in text for a terminal."""

from . import text
from .entry import StudentEntry
from .pages import class_fragment, class_page, feedback_fragment, student_page, stylesheet

__all__ = [
    "StudentEntry",
    "class_fragment",
    "class_page",
    "feedback_fragment",
    "student_page",
    "stylesheet",
    "text",
]
