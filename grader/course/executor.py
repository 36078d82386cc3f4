"""Where jobs run. A job and its result are plain data, so any `Executor` gives the same marks."""

import os
import signal
import threading
from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, Protocol, TypeVar

if TYPE_CHECKING:
    from concurrent.futures import Future, ProcessPoolExecutor

Job = TypeVar("Job")
Result = TypeVar("Result")

# Fewer jobs than this do not repay a worker's start-up.
_JOBS_PER_WORKER = 24
# Enough to keep a worker busy while results are being stored, and no more in memory.
_JOBS_IN_FLIGHT_PER_WORKER = 8


class Executor(Protocol):
    def run(
        self, function: Callable[[Job], Result], jobs: Iterable[Job], size: int
    ) -> Generator[tuple[Job, Result | None], None, None]:
        """Yield each job once, in any order, with its result, or None if it kills its workers.

        `function` is at the top level of its module. `jobs` is lazy, and is drawn on only in the
        calling thread. `size` is about how many submissions' worth of work it holds.
        """


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return min(os.cpu_count() or 1, 61)  # the most that Windows allows a pool


@dataclass(frozen=True)
class LocalExecutor:
    """Processes on this machine: `workers` of them, or by default as many as pay."""

    workers: int | None = None

    def run(
        self, function: Callable[[Job], Result], jobs: Iterable[Job], size: int
    ) -> Generator[tuple[Job, Result | None], None, None]:
        workers = min(usable_cores(), size // _JOBS_PER_WORKER)
        if self.workers:
            workers = min(self.workers, size)
        jobs = iter(jobs)
        if workers < 2:
            yield from ((job, function(job)) for job in jobs)
            return
        while suspects := (yield from _until_broken(function, jobs, workers)):
            # One at a time, to tell the job that killed the pool from those that were near it.
            retries = iter(suspects)
            while lost := (yield from _until_broken(function, retries, 1)):
                yield lost[0], None


def _until_broken(
    function: Callable[[Job], Result], jobs: Iterator[Job], workers: int
) -> Generator[tuple[Job, Result | None], None, list[Job]]:
    """Run jobs in a new pool. If a worker dies, return the jobs that were under way."""
    from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, wait

    window = workers * _JOBS_IN_FLIGHT_PER_WORKER if workers > 1 else 1
    running: dict[Future[Result], Job] = {}
    pool = _pool(workers)
    try:
        while True:
            for job in islice(jobs, window - len(running)):
                try:
                    running[pool.submit(function, job)] = job
                except BrokenExecutor:
                    return [*running.values(), job]
            if not running:
                return []
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                if isinstance(future.exception(), BrokenExecutor):
                    return list(running.values())
                yield running.pop(future), future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _pool(workers: int) -> "ProcessPoolExecutor":
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    # Not forked: a worker must hold neither the gradebook's connection nor the locks.
    return ProcessPoolExecutor(workers, get_context("spawn"), start_worker)


def start_worker() -> None:
    """Call this first in a child process, so that it ends with its parent and not before."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)
