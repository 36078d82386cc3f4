"""The link to a Dask scheduler. Only this module knows Dask."""

import asyncio
import logging
import re
import warnings
from collections.abc import Awaitable, Callable
from concurrent.futures import Future
from typing import Any

from ..errors import UserError
from . import remote
from .versions import own_versions

_ADDRESS = re.compile(r"((tcp|tls)://)?([\w.-]+|\[[\da-fA-F:]+\]):(?P<port>\d{1,5})/?", re.ASCII)
_CONNECT_SECONDS = 5
_REPLY_SECONDS = 30
_DESCRIBE_SECONDS = 120  # it starts a sandbox, perhaps from a cold disk

RESUME = "What was graded is kept: run the same command again to finish."


class Connection:
    def __init__(self, address: str) -> None:
        match = _ADDRESS.fullmatch(address)
        if not match or not 0 < int(match["port"]) < 2**16:
            raise UserError(
                f"--scheduler {address!r} is not an address. Give the one that `dask scheduler` "
                "prints, such as tcp://HOST:8786."
            )
        try:
            import distributed
        except ImportError:
            raise UserError(
                "--scheduler needs Dask. Install it with: pip install 'fdsp-course[cluster]'"
            ) from None
        # Whatever matters is reported in our own words, without Dask's tracebacks.
        logging.getLogger("distributed").setLevel(logging.CRITICAL + 1)
        warnings.filterwarnings("ignore", module=r"distributed\.")
        self.address = address.rstrip("/")
        try:
            self._client = distributed.Client(
                self.address, timeout=_CONNECT_SECONDS, set_as_default=False
            )
        except Exception as error:
            cause = " ".join(str(error.__cause__ or error).split()).rpartition(">: ")[2]
            raise UserError(
                f"No Dask scheduler answers at {self.address} ({cause[:120] or 'timed out'}). "
                "Check the address, that `dask scheduler` is running, and any TLS settings."
            ) from None
        try:
            # The scheduler never runs a job, but it has to import the function that does.
            self._client.run_on_scheduler(callable, remote.run_job)
        except Exception as error:
            self.close()
            raise UserError(
                f"The scheduler at {self.address} cannot load the grader ({error}). Install "
                "fdsp-course[cluster] there, and restart it."
            ) from None

    def close(self) -> None:
        """The scheduler then drops this run's jobs. The cluster stays up."""
        self._client.close(timeout=_CONNECT_SECONDS)

    def threads(self) -> dict[str, int]:
        """Of each worker that is taking jobs, by address."""
        try:
            if self._client.status != "running":
                raise ConnectionError
            ask = self._client.scheduler.ncores_running
            return self._in_background(ask, _REPLY_SECONDS).result(2 * _REPLY_SECONDS)
        except OSError:
            raise UserError(f"The scheduler at {self.address} has gone. {RESUME}") from None

    def describe(self, worker: str) -> Future[dict[str, Any]]:
        async def ask() -> dict[str, Any]:
            # Not a task: one that a worker cannot import would end that worker.
            return (await self._client.run(remote.describe, workers=[worker]))[worker]

        return self._in_background(ask, _DESCRIBE_SECONDS)

    def submit(self, worker: str, call: bytes) -> Future[tuple[str | None, bytes] | None]:
        """The result of `remote.run_job` on that worker and no other, or None if Dask gave up.

        If the worker leaves, the future waits for it until cancelled.
        """
        from distributed import KilledWorker
        from distributed.client import FutureCancelledError

        async def run() -> tuple[str | None, bytes] | None:
            if self._client.status != "running":
                return None
            task = self._client.submit(
                remote.run_job, own_versions(), call, workers=[worker], pure=False
            )
            try:
                return await task
            except (KilledWorker, FutureCancelledError):
                return None
            finally:
                task.release()

        return self._in_background(run, None)

    def _in_background(self, ask: Callable[[], Awaitable[Any]], seconds: float | None) -> Future:
        async def limited() -> Any:
            return await asyncio.wait_for(ask(), seconds)

        return asyncio.run_coroutine_threadsafe(limited(), self._client.loop.asyncio_loop)
