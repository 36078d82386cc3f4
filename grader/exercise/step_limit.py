"""Run an exercise's own code on inputs that its author never planned for, and be sure it ends."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

_MOST_LINES = 200_000


@contextmanager
def limited_steps() -> Iterator[None]:
    """Raises TimeoutError after a fixed number of lines, so the outcome is the same under load."""
    left = _MOST_LINES

    def count(frame: FrameType, event: str, argument: Any) -> Any:
        nonlocal left
        left -= 1
        if left < 0:
            raise TimeoutError
        return count

    def choose(frame: FrameType, event: str, argument: Any) -> Any:
        ours = frame.f_globals.get("__name__", "").startswith(("exercise ", "fdsp_course."))
        return count if ours else None

    previous = sys.gettrace()
    sys.settrace(choose)
    try:
        yield
    finally:
        sys.settrace(previous)
