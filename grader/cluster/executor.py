"""An `Executor` whose workers are those of a Dask cluster.

Jobs are placed here, not by Dask, which would also hand them to workers that are not admitted.
"""

import pickle
from collections import Counter, deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass
from typing import Any, Self

from grader.course.jobs.executor import Job, Result

from .admission import POLL_SECONDS, Admission
from .connection import Connection

# Enough to hide the network's delay. The caps bound the memory here and on the scheduler.
_JOBS_PER_THREAD = 4
_MOST_JOBS = 1024
_MOST_BYTES = 2**27


class ClusterExecutor:
    """Connects at once, and raises UserError unless some worker is fit to grade.

    `tell` gets a sentence for each worker that is refused.
    """

    def __init__(self, address: str, tell: Callable[[str], None]) -> None:
        self._connection = Connection(address)
        self._admission = Admission(self._connection, tell)
        try:
            self._admission.await_first()
        except BaseException:
            self._connection.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._connection.close()

    def expect(self, size: int) -> None:
        """The workers are running already."""

    def run(
        self, function: Callable[[Job], Result], jobs: Iterable[Job], size: int
    ) -> Generator[tuple[Job, Result | None], None, None]:
        tickets = (_Ticket(job, pickle.dumps((function, job))) for job in jobs)
        return _Dispatch(self._connection, self._admission, tickets).results()


@dataclass
class _Ticket:
    job: Any
    call: bytes
    worker: str = ""
    suspect: bool = False  # a worker died holding it, so next time it runs alone


class _Dispatch:
    """A ticket is in one place at a time, fresh, returned or running, so it is yielded once."""

    def __init__(
        self, connection: Connection, admission: Admission, fresh: Iterator[_Ticket]
    ) -> None:
        self._connection, self._admission, self._fresh = connection, admission, fresh
        self._waiting: deque[_Ticket] = deque()
        self._running: dict[Future[tuple[str | None, bytes] | None], _Ticket] = {}

    def results(self) -> Generator[tuple[Any, Any], None, None]:
        try:
            while self._running or self._next():
                if not self._running and not self._admission.admitted:
                    self._admission.await_replacement()
                self._hand_out()
                wait(self._running, POLL_SECONDS, FIRST_COMPLETED)
                self._admission.refresh()
                yield from self._take_in()
        finally:
            for future in self._running:
                future.cancel()

    def _next(self) -> _Ticket | None:
        if not self._waiting and (ticket := next(self._fresh, None)):
            self._waiting.append(ticket)
        return self._waiting[0] if self._waiting else None

    def _hand_out(self) -> None:
        held = self._running.values()
        load = Counter(ticket.worker for ticket in held)
        size = sum(len(ticket.call) for ticket in held)
        reserved = {ticket.worker for ticket in held if ticket.suspect}
        threads = {w: n for w, n in self._admission.admitted.items() if w not in reserved}
        while threads and len(held) < _MOST_JOBS and size < _MOST_BYTES:
            worker = min(threads, key=lambda w: load[w] / threads[w])
            if load[worker] >= _JOBS_PER_THREAD * threads[worker]:
                return
            ticket = self._next()
            if ticket is None or (ticket.suspect and load[worker]):
                return
            if ticket.suspect:
                del threads[worker]
            ticket.worker = worker
            self._running[self._connection.submit(worker, ticket.call)] = self._waiting.popleft()
            load[worker] += 1
            size += len(ticket.call)

    def _take_in(self) -> Iterator[tuple[Any, Any]]:
        for future, ticket in list(self._running.items()):
            if not future.done() and ticket.worker in self._admission.admitted:
                continue
            del self._running[future]
            if reply := None if future.cancel() else future.result():
                refusal, result = reply
                if refusal:
                    self._admission.refuse(ticket.worker, refusal)
                    self._waiting.append(ticket)
                else:
                    yield ticket.job, pickle.loads(result)
            elif ticket.suspect:
                self._connection.threads()  # raises if the fault is the scheduler's, not the job's
                yield ticket.job, None
            else:
                ticket.suspect = True
                self._waiting.append(ticket)
