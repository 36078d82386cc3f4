"""CPU time, wall time and peak memory of a command and of everything that it starts (Linux)."""

import ctypes
import os
import subprocess
import tempfile
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

_PR_SET_CHILD_SUBREAPER = 36
_STRAGGLER_SECONDS = 30

Command = Sequence[str | Path]


class BenchError(Exception):
    """A tool failed or gave the wrong marks, so its figures would mean nothing."""


@dataclass(frozen=True)
class Cost:
    cpu: float  # seconds, user and system
    wall: float
    megabytes: float

    def then(self, other: "Cost") -> "Cost":
        peak = max(self.megabytes, other.megabytes)
        return Cost(self.cpu + other.cpu, self.wall + other.wall, peak)


def measure(
    command: Command, folder: Path, *, cores: int = 2, variables: Mapping[str, str] | None = None
) -> Cost:
    """The calling process must have no other children."""
    # Orphans, and children that nobody waited for, now become ours, and so their time is counted.
    if ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0):
        raise BenchError("This kernel cannot adopt orphans, so CPU time would be missed.")
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1", **(variables or {})}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    allowed = os.sched_getaffinity(0)
    with tempfile.TemporaryFile() as log, _MemoryWatch() as memory:
        os.sched_setaffinity(0, sorted(allowed)[:cores])  # inherited
        try:
            started = time.perf_counter()
            process = subprocess.Popen(
                command,
                cwd=folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        finally:
            os.sched_setaffinity(0, allowed)
        _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        cpu = usage.ru_utime + usage.ru_stime + _cpu_of_orphans()
        if process.returncode:
            log.seek(0)
            output = log.read().decode(errors="replace")[-2000:]
            raise BenchError(f"{' '.join(map(str, command))} failed in {folder}:\n{output}")
    return Cost(cpu, wall, memory.peak / 1e6)


def _cpu_of_orphans() -> float:
    seconds, deadline = 0.0, time.monotonic() + _STRAGGLER_SECONDS
    while time.monotonic() < deadline:
        try:
            pid, _, usage = os.wait4(-1, os.WNOHANG)
        except ChildProcessError:
            return seconds
        if pid:
            seconds += usage.ru_utime + usage.ru_stime
        else:
            time.sleep(0.01)
    raise BenchError(f"Processes outlived the command: {psutil.Process().children()}")


class _MemoryWatch(threading.Thread):
    """Samples the summed proportional set sizes, in which a page shared by forks counts once."""

    def __enter__(self) -> "_MemoryWatch":
        self.peak = 0
        self._finished = threading.Event()
        self.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._finished.set()
        self.join()

    def run(self) -> None:
        pause = 0.03
        while not self._finished.wait(pause):
            started = time.thread_time()
            self.peak = max(self.peak, sum(map(_size, psutil.Process().children(recursive=True))))
            pause = max(0.03, 50 * (time.thread_time() - started))  # take 2% of a core at most


def _size(process: psutil.Process) -> int:
    with suppress(psutil.NoSuchProcess):
        try:
            return process.memory_full_info().pss
        except psutil.AccessDenied:  # a confined process; this figure is the larger one
            return process.memory_info().rss
    return 0
