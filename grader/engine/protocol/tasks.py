"""What the marker asks of whatever runs student code, and what it gets back.

Everything in a `TaskResult` comes from a process that student code has controlled: it is checked
for type and size on arrival, and is never evidence of anything but the values that it holds.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, Protocol


@dataclass(frozen=True)
class Limits:
    """What one function may use over all its cases."""

    seconds: float = 3.0  # CPU time, so that a busy machine changes no mark; more on a slow one
    memory_mb: int = 512  # on top of the interpreter and its preloaded libraries
    output_mb: int = 16  # returned values; printing is cut short, never penalised


@dataclass(frozen=True)
class Source:
    """One of a student's files, decoded."""

    name: str  # relative, with forward slashes
    cells: tuple[str, ...]  # a script is one cell; a notebook's text cells are kept empty
    notebook: bool = False


@dataclass(frozen=True)
class Task:
    """Call one of the student's functions on each tuple of arguments, in order."""

    function: str
    calls: tuple[tuple[Any, ...], ...]
    banned: tuple[str, ...] = ()  # dotted names; a module's name stands for all its functions
    limits: Limits = Limits()
    reading: int = 0  # which way to bind the globals that the answer uses; see `readings`
    keep_prints: bool = False


@dataclass(frozen=True)
class Frame:
    """A line of the student's own code. Cells and lines count from 1; a script has no cell."""

    file: str
    cell: int | None
    line: int
    function: str = ""
    source: str = ""

    @property
    def place(self) -> str:
        cell = "" if self.cell is None else f", cell {self.cell}"
        return f"{self.file}{cell}, line {self.line}"


FailureKind = Literal[
    "exception",
    "syntax",
    "timeout",
    "memory",
    "banned",
    "exit",  # sys.exit or os._exit
    "crash",  # killed by a signal, or a reply that makes no sense
    "input",  # input() or breakpoint()
    "output",  # returned more than the limit
    "unsupported",  # returned something that is not plain data
]


@dataclass(frozen=True)
class Failure:
    kind: FailureKind
    name: str = ""  # the exception's class, the banned name as listed, the signal, or the type
    message: str = ""
    frames: tuple[Frame, ...] = ()  # outermost first


@dataclass(frozen=True)
class Outcome:
    """One call: its value, or why there is none."""

    value: Any = None
    failure: Failure | None = None
    printed: str = ""


@dataclass(frozen=True)
class TaskResult:
    """`ran` has one outcome for each call; the other states have none.

    An exception costs its own call only. Once time, memory or the process has run out, the calls
    that are left carry that same failure.
    """

    state: Literal["ran", "missing", "stub", "broken"]
    outcomes: tuple[Outcome, ...] = ()
    failure: Failure | None = None  # why a `broken` answer could not be defined
    where: Frame | None = None  # the definition that was used
    readings: int = 1  # how many different ways there are to bind the answer's globals, at most 3
    notes: tuple[str, ...] = ()  # whole sentences for the student: what was skipped, and where
    defined: tuple[str, ...] = ()  # when `missing`: the functions that the files do define


class Runner(Protocol):
    def run(self, sources: Sequence[Source], tasks: Sequence[Task]) -> list[TaskResult]:
        """Run the tasks in a new process that remembers nothing of any earlier run.

        Raises `GraderFault` when the trouble is ours, and never for what student code does.
        """
