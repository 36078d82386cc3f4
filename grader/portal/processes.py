"""Helper processes that answer calls over a pipe, and that end when the server does."""

import multiprocessing
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from typing import Any, TypeVar

from grader.course.jobs.executor import start_worker

_Result = TypeVar("_Result")


class ProcessDied(Exception):
    """The process ended before it answered."""


class HelperProcess:
    """One thread calls; any thread may `kill`."""

    def __init__(self) -> None:
        # Not forked: it must hold neither the server's socket, its lock nor its connections.
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_answer_calls, args=(theirs,), daemon=True)
        with theirs:
            self._process.start()

    def call(self, function: Callable[..., _Result], *arguments: object) -> _Result:
        """Return or raise what `function`, from the top level of its module, does over there."""
        try:
            self._pipe.send((function, arguments))
            result, error = self._pipe.recv()
        except (EOFError, OSError) as failure:
            raise ProcessDied("The process died. The machine may be short of memory.") from failure
        if error:
            raise error
        return result

    def kill(self) -> None:
        """A sandbox that it owned notices, ends the student's code and clears up."""
        self._process.kill()
        self._process.join()


def _answer_calls(pipe: Connection) -> None:
    start_worker()
    with suppress(EOFError, OSError):
        while True:
            function, arguments = pipe.recv()
            answer: tuple[Any, Exception | None]
            try:
                answer = function(*arguments), None
            except Exception as error:
                answer = None, error
            pipe.send(answer)
