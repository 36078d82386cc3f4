"""The start of a child in the fallback."""

import os
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn

from ...protocol import journal, scratch
from .. import session
from ..timer import Timer
from . import preloading

_BINARY = getattr(os, "O_BINARY", 0)


def main(settings: dict[str, Any]) -> NoReturn:
    folder = Path.cwd().parent
    job_file = os.open(folder / "job", os.O_RDWR | _BINARY)
    job = session.read_job(job_file)
    journal_file = os.open(folder / "journal", os.O_WRONLY | _BINARY)
    lifeline, dump_file = os.dup(0), os.dup(2)
    null = os.open(os.devnull, os.O_RDWR)
    os.dup2(null, 0)
    threading.Thread(target=_follow_parent, args=(lifeline, folder), daemon=True).start()
    preloading.prepare(preloading.for_one_job(job, plotting=settings["preload"]))
    _set_limits(job)
    session.report_last_line(dump_file)
    os.dup2(null, 2)
    try:
        session.Session(job, job_file, journal_file, Timer(dump_file)).run(lambda megabytes: None)
    except BaseException:
        os.write(dump_file, session.describe_fault())
    session.exit_now(0)


def _follow_parent(lifeline: int, folder: Path) -> None:
    with suppress(OSError):
        os.read(lifeline, 1)
        scratch.remove(folder)
    session.exit_now(1)


def _set_limits(job: journal.Job) -> None:
    """Those that macOS enforces. Windows has none."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (journal.cpu_limit(job),) * 2)
        resource.setrlimit(resource.RLIMIT_FSIZE, (journal.size_limit(job),) * 2)
