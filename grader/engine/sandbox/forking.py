"""The parent's end of the warm interpreter (Linux)."""

import json
import os
import select
import signal
import socket
import subprocess
import tempfile
import time
import weakref
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from ..errors import GraderFault
from ..protocol import scratch
from ..protocol.interpreter import RUN, Settings
from . import launch
from .launch import Usage


class InterpreterDied(GraderFault):
    """Something other than student code ended the warm interpreter."""


class ForkingLauncher:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._interpreter: _Interpreter | None = None

    def warm_up(self) -> "_Interpreter":
        """Start the interpreter unless it is running, and return without waiting for it."""
        old = self._interpreter
        # It may have been inherited, by a fork of the process that started it.
        if old and (old.owner != os.getpid() or (old.isolation and old.process.poll() is not None)):
            old.close()
        self._interpreter = old if old and old.close.alive else _Interpreter(self._settings)
        return self._interpreter

    def isolation(self) -> tuple[str, ...]:
        return (self._interpreter and self._interpreter.isolation) or self._ready().isolation

    @contextmanager
    def start(self, job: bytes) -> Iterator["_ForkedChild"]:
        interpreter = self._ready()
        with ExitStack() as cleanup:
            files = []
            for _ in ("job", "journal", "dump"):
                files.append(_nameless_file())
                cleanup.callback(os.close, files[-1])
            with open(files[0], "wb", closefd=False) as stream:
                stream.write(job)
            child = _ForkedChild(interpreter, files)
            cleanup.callback(child.end)
            child.begin()
            yield child

    def close(self) -> None:
        if self._interpreter:
            self._interpreter.close()

    def _ready(self) -> "_Interpreter":
        interpreter = self.warm_up()
        interpreter.await_warm_up()
        return interpreter


def _nameless_file() -> int:
    with suppress(AttributeError, OSError):
        return os.memfd_create("fdsp")
    with tempfile.TemporaryFile() as file:
        return os.dup(file.fileno())


class _Interpreter:
    def __init__(self, settings: Settings) -> None:
        self.isolation: tuple[str, ...] = ()
        self.owner = os.getpid()
        try:
            self.folder = Path(tempfile.mkdtemp(prefix="fdsp-sandbox-")).resolve()
            self.control, theirs = socket.socketpair(socket.AF_UNIX, socket.SOCK_SEQPACKET)
            with theirs, (self.folder / "log").open("wb") as log:
                self.process = subprocess.Popen(
                    launch.command("warm", settings, channel=theirs.fileno(), parent=os.getpid()),
                    env=launch.environment(self.folder),
                    cwd=self.folder,
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.DEVNULL,
                    stderr=log,
                    pass_fds=[theirs.fileno()],
                    start_new_session=True,
                )
        except OSError as error:
            raise GraderFault(f"The sandbox could not start: {error}") from error
        self.scratch = self.folder / "runs" / "scratch"
        self._poller = select.poll()
        self._poller.register(self.control, select.POLLIN)
        self.close = weakref.finalize(
            self, _shut_down, self.owner, self.process, self.control, self.folder
        )

    def await_warm_up(self) -> None:
        if self.isolation:
            return
        reply = self.receive(launch.START_SECONDS)
        if not reply:
            log = self.folder / "log"
            lines = log.read_text("utf-8", "replace").splitlines() if log.exists() else []
            self.close()
            raise InterpreterDied(
                f"The sandbox could not start: {lines[-1] if lines else 'no reply'}"
            )
        self.isolation = tuple(json.loads(reply))

    def receive(self, seconds: float) -> bytes | None:
        """None if there is nothing yet, and empty if the interpreter is dead."""
        try:
            return self.control.recv(256) if self._poller.poll(seconds * 1000) else None
        except OSError:
            return b""


def _shut_down(
    owner: int, process: "subprocess.Popen[bytes]", control: socket.socket, folder: Path
) -> None:
    if os.getpid() != owner:  # a forked copy of the owner is exiting
        return
    process.terminate()
    with suppress(subprocess.TimeoutExpired):
        process.wait(5)
    process.kill()
    process.wait()
    control.close()
    with suppress(OSError):
        scratch.remove(folder)


class _ForkedChild:
    def __init__(self, interpreter: _Interpreter, files: list[int]) -> None:
        self.scratch = interpreter.scratch
        self._interpreter = interpreter
        self._files = files
        self._position = 0
        self._pid = 0
        self._seconds = self._user_seconds = 0.0
        self._code: int | None = None

    def begin(self) -> None:
        self.scratch.mkdir(0o700)
        with suppress(ConnectionError):  # the missing reply tells the same story
            socket.send_fds(self._interpreter.control, [RUN], self._files, socket.MSG_NOSIGNAL)
        reply = self._interpreter.receive(launch.START_SECONDS)
        if not reply:
            raise InterpreterDied("The sandbox's interpreter died.")
        self._pid = int(reply)

    def wait(self, seconds: float) -> int | None:
        if self._code is None:
            reply = self._interpreter.receive(seconds)
            if reply == b"":
                self._interpreter.close()
                if "seccomp" in self._interpreter.isolation:
                    raise InterpreterDied("The sandbox's interpreter died.")
                self._code = -signal.SIGKILL  # the student may have done it
            elif reply:
                self._code = int(reply)
        return self._code

    def started(self) -> bool:
        return os.fstat(self._files[0]).st_size == 0

    def read(self, size: int) -> bytes:
        data = os.pread(self._files[1], size, self._position)
        self._position += len(data)
        return data

    def dump(self) -> bytes:
        return os.pread(self._files[2], 2**16, 0)

    def usage(self) -> Usage:
        before = self._seconds
        with suppress(OSError):  # it may just have ended
            clock = ~self._pid << 3  # as clock_getcpuclockid does; 1 is user time, and 2 is all
            self._user_seconds, self._seconds = (time.clock_gettime(clock | n) for n in (1, 2))
        user, system = self._user_seconds, self._seconds - self._user_seconds
        states = []
        with suppress(OSError):
            for thread in Path(f"/proc/{self._pid}/task").iterdir():
                with suppress(OSError):
                    states.append((thread / "stat").read_bytes().rpartition(b") ")[2][:1])
        if not states:  # /proc is mounted with hidepid
            return Usage(user, blocked=self._seconds == before, system_seconds=system)
        # Waiting for a processor (R) or for the disk (D) is the machine's doing.
        return Usage(user, b"R" not in states and b"D" not in states, len(states), system)

    def interrupt(self) -> None:
        self._signal(signal.SIGXCPU)

    def end(self) -> None:
        """Leave the interpreter ready for another child, or else closed."""
        clean = False
        try:
            if self._pid and self._interpreter.close.alive:
                self._signal(signal.SIGKILL)
                if self.wait(launch.START_SECONDS) is not None:
                    with suppress(OSError):
                        scratch.remove(self.scratch)
                        clean = True
        finally:
            if not clean:
                self._interpreter.close()

    def _signal(self, number: int) -> None:
        if self._code is None:
            with suppress(OSError):
                self._interpreter.control.send(bytes([number]), socket.MSG_NOSIGNAL)
