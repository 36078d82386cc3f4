"""Turn whatever student code raises into a `Failure` that points at the student's own lines."""

import difflib
from collections.abc import Iterable, Mapping
from types import TracebackType

from ...protocol import Failure, Frame
from ...protocol.cells import Cell

_MAX_FRAMES = 8
_MAX_MESSAGE = 500


class TimeLimit(BaseException):
    """Raised by the sandbox's timer. Not an `Exception`, so `except Exception` lets it pass."""


class Refused(BaseException):
    """Student code did something that grading does not allow."""

    def __init__(self, failure: Failure) -> None:
        self.failure = failure


def summary(failure: Failure) -> str:
    """What went wrong, worded to follow "it"."""
    if failure.kind == "syntax":
        return f"has a syntax error ({failure.message})"
    if failure.kind == "exception":
        return f"raised {failure.name}" + (f" ({failure.message})" if failure.message else "")
    return {
        "timeout": "ran out of time",
        "memory": "ran out of memory",
        "exit": "ended the program",
        "input": "waited for the keyboard",
    }.get(failure.kind, "crashed Python")


def syntax_failure(error: BaseException, cell: Cell, first: int, last: int) -> Failure:
    """The failure of lines `first` to `last`, which do not compile."""
    if isinstance(error, SyntaxError):
        line = min(max(error.lineno or first, first), last)
        return Failure("syntax", type(error).__name__, error.msg, (cell.frame(line),))
    message = str(error) if isinstance(error, ValueError) else "too deeply nested"
    return Failure("syntax", "SyntaxError", message, (cell.frame(first),))


def describe(error: BaseException, cells: Mapping[str, Cell], names: Iterable[str] = ()) -> Failure:
    """`names` are globals that the student may have meant, although they were not loaded."""
    frames, innermost = _frames(error.__traceback__, cells)
    kind = type(error)
    if isinstance(error, Refused):
        return Failure(error.failure.kind, error.failure.name, error.failure.message, frames)
    if isinstance(error, TimeLimit):
        return Failure("timeout", frames=frames)
    if isinstance(error, MemoryError):
        return Failure("memory", "MemoryError", _message(error), frames)
    if isinstance(error, SystemExit):
        return Failure("exit", "SystemExit", _message(error), frames)
    return Failure("exception", kind.__name__, _message(error, innermost, names), frames)


def _frames(
    trace: TracebackType | None, cells: Mapping[str, Cell]
) -> tuple[tuple[Frame, ...], TracebackType | None]:
    """Each of the student's lines once, however often a recursion passed through it."""
    seen: dict[tuple[str, int, str], None] = {}
    innermost = None
    while trace is not None:
        code = trace.tb_frame.f_code
        if code.co_filename in cells:
            key = (code.co_filename, trace.tb_lineno or code.co_firstlineno, code.co_name)
            seen.pop(key, None)
            seen[key] = None
            innermost = trace
        trace = trace.tb_next
    keys = list(seen)
    if len(keys) > _MAX_FRAMES:
        keys = keys[:1] + keys[1 - _MAX_FRAMES :]
    frames = tuple(
        cells[label].frame(line, "" if name == "<module>" else name) for label, line, name in keys
    )
    return frames, innermost


def _message(
    error: BaseException, innermost: TracebackType | None = None, names: Iterable[str] = ()
) -> str:
    try:
        return str(error)[:_MAX_MESSAGE] + _suggestion(error, innermost, names)
    except (Exception, SystemExit, Refused, TimeLimit):  # __str__ may be the student's own
        return ""


def _suggestion(error: BaseException, innermost: TracebackType | None, names: Iterable[str]) -> str:
    if not isinstance(error, NameError | AttributeError) or not error.name or innermost is None:
        return ""
    if isinstance(error, AttributeError):
        known = dir(error.obj)
    else:
        frame = innermost.tb_frame
        known = [*frame.f_code.co_varnames, *frame.f_globals, *names, *frame.f_builtins]
    name = error.name
    # The cheap test first: difflib over all of NumPy's names would take milliseconds.
    near = [k for k in known if k != name and len(set(k.lower()) ^ set(name.lower())) <= 2]
    matches = [k for k in near if k.lower() == name.lower()]
    matches = matches or difflib.get_close_matches(name, near, n=1, cutoff=0.75)
    return f". Did you mean '{matches[0]}'?" if matches and "\n" not in str(error) else ""
