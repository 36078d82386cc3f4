"""The fallback where there is no fork: a new interpreter for each child, and no confinement."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from ..protocol import scratch
from ..protocol.interpreter import Settings
from . import launch
from .launch import Usage

# A child's CPU time cannot be read from outside here, so the backstop runs on a slowed wall clock.
SLOWDOWN = 4


class SpawningLauncher:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings

    def isolation(self) -> tuple[str, ...]:
        return ()

    @contextmanager
    def start(self, job: bytes) -> Iterator["_SpawnedChild"]:
        with ExitStack() as cleanup:
            folder = Path(tempfile.mkdtemp(prefix="fdsp-sandbox-")).resolve()
            cleanup.callback(_discard, folder)
            home = folder / "scratch"
            home.mkdir()
            (folder / "job").write_bytes(job)
            journal = cleanup.enter_context((folder / "journal").open("w+b", buffering=0))
            dump = cleanup.enter_context((folder / "dump").open("a+b", buffering=0))
            process = subprocess.Popen(
                launch.command("spawned", self._settings),
                env=launch.environment(home),
                cwd=home,
                stdin=subprocess.PIPE,  # never written: it closes when we die
                stdout=subprocess.DEVNULL,
                stderr=dump,
                start_new_session=True,
            )
            cleanup.callback(_kill, process)
            yield _SpawnedChild(process, home, journal, dump)

    def close(self) -> None:
        """Nothing outlives a run."""


def _kill(process: "subprocess.Popen[bytes]") -> None:
    with process:
        if sys.platform != "win32" and process.returncode is None:
            with suppress(OSError):
                os.killpg(process.pid, signal.SIGKILL)
        process.kill()


def _discard(folder: Path) -> None:
    with suppress(OSError):  # Windows keeps a file while anything has it open
        scratch.remove(folder)


class _SpawnedChild:
    def __init__(
        self, process: "subprocess.Popen[bytes]", home: Path, journal: BinaryIO, dump: BinaryIO
    ) -> None:
        self.scratch = home
        self._process = process
        self._journal = journal
        self._dump = dump
        self._born = time.monotonic()

    def wait(self, seconds: float) -> int | None:
        with suppress(subprocess.TimeoutExpired):
            return self._process.wait(seconds)
        return None

    def started(self) -> bool:
        with suppress(OSError):
            return (self.scratch.parent / "job").stat().st_size == 0
        return True

    def read(self, size: int) -> bytes:
        return self._journal.read(size)

    def dump(self) -> bytes:
        self._dump.seek(0)
        return self._dump.read(2**16)

    def usage(self) -> Usage:
        return Usage((time.monotonic() - self._born) / SLOWDOWN)

    def interrupt(self) -> None:
        self._process.send_signal(getattr(signal, "SIGXCPU", signal.SIGTERM))
