"""The sandbox as the rest of the grader sees it."""

import os
import sys
import threading
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..errors import GraderFault
from ..protocol import Source, Task, TaskResult
from .forking import ForkingLauncher, InterpreterDied
from .launch import Settings
from .spawning import SpawningLauncher
from .supervisor import supervise

_WITHOUT = {
    "landlock": "Landlock is off: student code can read and change any file that its user can, "
    "the solutions, the course secret and other submissions included.",
    "seccomp": "Seccomp is off: student code can use the network, signal other processes, "
    "and start programs that outlive grading.",
    "rlimits": "Resource limits are off: student code can use up the machine's memory or disk.",
}
_USER_WITHOUT_LANDLOCK = (
    "Landlock is off: student code runs as an unprivileged user, and can read and change "
    "whatever files are open to that user."
)


class Sandbox:
    """A `protocol.Runner`. The constructor returns while the interpreter is still warming up.

    `hide` names folders that stay unreadable even if they lie among the libraries.
    `preload=False` starts faster, by leaving matplotlib until student code imports it.
    `run_as` is the (uid, gid) that student code drops to when we are root and lack Landlock.
    `load_seconds` is the CPU time that each top-level statement may take.
    """

    def __init__(
        self,
        *,
        hide: Iterable[str | os.PathLike[str]] = (),
        preload: bool = True,
        run_as: tuple[int, int] | None = None,
        load_seconds: float = 3.0,
    ) -> None:
        settings = Settings([str(Path(path).resolve()) for path in hide], preload, run_as)
        can_fork = sys.platform == "linux" and hasattr(os, "fork")
        self._launcher = ForkingLauncher(settings) if can_fork else SpawningLauncher(settings)
        self._load_seconds = load_seconds
        self._lock = threading.Lock()

    @property
    def isolation(self) -> tuple[str, ...]:
        """The protections that a trial child has really applied. Waits for the warm-up."""
        with self._lock:
            return self._launcher.isolation()

    @property
    def missing_protections(self) -> tuple[str, ...]:
        """One plain sentence for each protection that is off."""
        active = self.isolation
        without = _WITHOUT | ({"landlock": _USER_WITHOUT_LANDLOCK} if "user" in active else {})
        return tuple(sentence for name, sentence in without.items() if name not in active)

    def run(self, sources: Sequence[Source], tasks: Sequence[Task]) -> list[TaskResult]:
        """One result for each task, from processes that remember nothing of any earlier run."""
        with self._lock:
            try:
                try:
                    return supervise(self._launcher, sources, tasks, self._load_seconds)
                except InterpreterDied:
                    return supervise(self._launcher, sources, tasks, self._load_seconds)
            except OSError as error:
                self._launcher.close()
                raise GraderFault(f"The sandbox could not run: {error}") from error

    def close(self) -> None:
        """End the warm interpreter and remove its folder. A later `run` starts another."""
        self._launcher.close()

    def __enter__(self) -> "Sandbox":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
