"""Which workers may grade. Each is examined when it appears, and gets no job before that."""

import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any

from grader.engine.errors import UserError

from . import remote
from .connection import RESUME, Connection
from .versions import difference, own_versions

POLL_SECONDS = 0.25
_FIRST_WORKER_SECONDS = 3.0
_REPLACEMENT_SECONDS = 60.0  # for a nanny or a batch system to bring a worker back


class Admission:
    def __init__(self, connection: Connection, tell: Callable[[str], None]) -> None:
        self._connection, self._tell = connection, tell
        self.admitted: dict[str, int] = {}  # address: threads
        self._examining: dict[str, Future[dict[str, Any]]] = {}
        self._refused: dict[str, str] = {}
        self._polled = -POLL_SECONDS

    def refresh(self) -> None:
        """Note who has joined and who has left. Cheap enough to call after every job."""
        if time.monotonic() - self._polled < POLL_SECONDS:
            return
        present = self._connection.threads()
        self._polled = time.monotonic()
        self.admitted = {w: present[w] for w in self.admitted if w in present}
        self._refused = {w: why for w, why in self._refused.items() if w in present}
        for worker in present.keys() - {*self.admitted, *self._refused, *self._examining}:
            self._examining[worker] = self._connection.describe(worker)
        for worker, description in list(self._examining.items()):
            if worker not in present:
                self._examining.pop(worker).cancel()
            elif description.done():
                del self._examining[worker]
                if reason := _objection(description):
                    self.refuse(worker, reason)
                else:
                    self.admitted[worker] = present[worker]

    def refuse(self, worker: str, reason: str) -> None:
        self.admitted.pop(worker, None)
        if worker not in self._refused:
            self._refused[worker] = reason
            self._tell(f"The worker {worker} is refused: {reason}.")

    def await_first(self) -> None:
        if self._wait(_FIRST_WORKER_SECONDS):
            # So that even a short run names those it refuses. A slow one must not hold it up.
            wait(self._examining.values(), _FIRST_WORKER_SECONDS)
            self._polled = -POLL_SECONDS
            self.refresh()
            return
        address = self._connection.address
        if self._refused:
            raise UserError(
                f"Every worker at {address} is refused. Give them the same installation as this "
                "machine and restart them, or grade without --scheduler."
            )
        raise UserError(f"The scheduler has no workers. Start some with: dask worker {address}")

    def await_replacement(self) -> None:
        self._tell(f"No worker is left. Waiting {_REPLACEMENT_SECONDS:.0f} s for one.")
        if not self._wait(_REPLACEMENT_SECONDS):
            raise UserError(f"No worker is left at {self._connection.address}. {RESUME}")

    def _wait(self, seconds: float) -> bool:
        deadline = time.monotonic() + seconds
        self.refresh()
        while not self.admitted and (self._examining or time.monotonic() < deadline):
            time.sleep(POLL_SECONDS)
            self.refresh()
        return bool(self.admitted)


def _objection(description: Future[dict[str, Any]]) -> str | None:
    try:
        found = description.result()
    except ImportError as error:
        return f"it lacks this version of fdsp-course ({error})"
    except Exception as error:
        return f"it could not run a trial ({str(error) or type(error).__name__})"
    if found["outdated"]:
        return "fdsp-course has changed there since the worker started, so restart it"
    if reason := difference(found["versions"], own_versions()):
        return reason
    lacking = [
        name for name in ("landlock", "seccomp", "rlimits") if name not in found["isolation"]
    ]
    # What this machine lacks too is reported with the marks, as in a local run.
    if weaker := [name for name in lacking if name in remote.trial_isolation()]:
        return f"it would run student code without {' and '.join(weaker)}, unlike this machine"
    return None
