"""Where jobs run. A job and its result are plain data, so any `Executor` gives the same marks."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import chain, islice
from typing import TYPE_CHECKING, Protocol, TypeVar

if TYPE_CHECKING:
    from concurrent.futures import Future, ProcessPoolExecutor
    from multiprocessing.context import BaseContext
    from multiprocessing.queues import SimpleQueue

Job = TypeVar("Job")
Result = TypeVar("Result")

# Fewer jobs than this do not repay a worker's start-up.
_JOBS_PER_WORKER = 24
# Jobs travel in bundles, which spares messages and sends what they have in common once.
_LARGEST_BUNDLE = 8
# Enough to keep a worker busy while results are being stored, and no more in memory.
_BUNDLES_IN_FLIGHT_PER_WORKER = 3


class Executor(Protocol):
    def expect(self, size: int) -> None:
        """A hint that a `run` of this size is coming. Returns at once."""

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

    def expect(self, size: int) -> None:
        if self._workers_for(size) > 1:
            _context()

    def _workers_for(self, size: int) -> int:
        if self.workers:
            return min(self.workers, size)
        return min(usable_cores(), size // _JOBS_PER_WORKER)

    def run(
        self, function: Callable[[Job], Result], jobs: Iterable[Job], size: int
    ) -> Generator[tuple[Job, Result | None], None, None]:
        workers = self._workers_for(size)
        jobs = iter(jobs)
        if workers < 2:
            yield from ((job, function(job)) for job in jobs)
            return
        bundles = _bundles(jobs, size, workers)
        while suspects := (yield from _until_broken(function, bundles, workers)):
            # One at a time, to tell the job that killed the pool from those that were near it.
            retries = ([job] for job in suspects)
            while lost := (yield from _until_broken(function, retries, 1)):
                yield lost[0], None


def _bundles(jobs: Iterator[Job], size: int, workers: int) -> Iterator[list[Job]]:
    """They shrink towards the end, so that the workers finish together."""
    while bundle := list(islice(jobs, max(1, min(size // (8 * workers), _LARGEST_BUNDLE)))):
        size -= len(bundle)
        yield bundle


def _run_bundle(function: Callable[[Job], Result], bundle: list[Job]) -> list[Result]:
    return [function(job) for job in bundle]


def _until_broken(
    function: Callable[[Job], Result], bundles: Iterator[list[Job]], workers: int
) -> Generator[tuple[Job, Result | None], None, list[Job]]:
    """Run jobs in a new pool. If a worker dies, return the jobs that were under way."""
    from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, wait

    window = workers * _BUNDLES_IN_FLIGHT_PER_WORKER if workers > 1 else 1
    running: dict[Future[list[Result]], list[Job]] = {}
    pool = _pool(workers)
    try:
        while True:
            for bundle in islice(bundles, window - len(running)):
                try:
                    running[pool.submit(_run_bundle, function, bundle)] = bundle
                except BrokenExecutor:
                    return list(chain(*running.values(), bundle))
            if not running:
                return []
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                if isinstance(future.exception(), BrokenExecutor):
                    return list(chain(*running.values()))
                yield from zip(running.pop(future), future.result(), strict=True)
    finally:
        pool.shutdown(cancel_futures=True)


def _pool(workers: int) -> "ProcessPoolExecutor":
    from concurrent.futures import ProcessPoolExecutor

    context = _context()
    if not hasattr(os, "sched_setaffinity") or workers != usable_cores():
        return ProcessPoolExecutor(workers, context, start_worker)
    cores = context.SimpleQueue()
    for core in os.sched_getaffinity(0):
        cores.put(core)
    return ProcessPoolExecutor(workers, context, _start_worker_on_own_core, (cores,))


def _start_worker_on_own_core(cores: "SimpleQueue[int]") -> None:
    """A worker and its sandbox take turns, which is quicker when they share one core's caches."""
    start_worker()
    with suppress(OSError):
        os.sched_setaffinity(0, [cores.get()])


def _context() -> "BaseContext":
    """Workers are never forks of this process, which holds the gradebook, locks and the secret."""
    from multiprocessing import get_context

    if sys.platform == "linux":
        from multiprocessing import forkserver, resource_tracker

        # Its socket lies in the temporary folder, whose path may be too long for one.
        with suppress(OSError), _same_import_path():
            forkserver.set_forkserver_preload([f"{__package__}.preloaded"])
            resource_tracker.ensure_running()  # first, since it would unblock the signal
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])  # inherited
            try:
                forkserver.ensure_running()
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, mask)
            return get_context("forkserver")
    return get_context("spawn")


@contextmanager
def _same_import_path() -> Iterator[None]:
    """A new Python would look in the current folder first, where a student's numpy.py may lie."""
    wanted = {"PYTHONSAFEPATH": "1", "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    before = {name: os.environ[name] for name in wanted if name in os.environ}
    os.environ.update(wanted)
    try:
        yield
    finally:
        for name in wanted:
            del os.environ[name]
        os.environ.update(before)


def start_worker() -> None:
    """Call this first in a child process, so that it ends with its parent and not before."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)
