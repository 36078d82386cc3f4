"""What runs on a Dask worker.

Other versions of the grader call these too, in order to refuse this one, so their names and their
plain arguments and results must stay as they are.
"""

import asyncio
import functools
import pickle
from typing import Any

from .versions import difference, installed_versions, own_versions


async def describe() -> dict[str, Any]:
    """The worker's versions, and the protections that a trial run really had."""

    def look() -> dict[str, Any]:
        return {
            "versions": own_versions(),
            "outdated": own_versions() != installed_versions(),
            "isolation": trial_isolation(),
        }

    return await asyncio.to_thread(look)  # the worker's own thread must go on answering


@functools.cache
def trial_isolation() -> tuple[str, ...]:
    from grader.engine.sandbox import Sandbox

    with Sandbox(preload=False) as sandbox:
        return sandbox.isolation


def run_job(versions: dict[str, str], call: bytes) -> tuple[str | None, bytes]:
    """A reason for refusing, or else None and the result.

    The call stays packed until here, so that neither the scheduler nor another version reads it.
    """
    # Checked with every job: a worker that was admitted can be replaced at the same address.
    if reason := difference(own_versions(), versions):
        return reason, b""
    function, job = pickle.loads(call)
    return None, pickle.dumps(function(job))
