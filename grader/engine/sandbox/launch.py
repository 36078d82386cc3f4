"""How to start an interpreter that knows nothing, and what the supervisor needs of a child."""

import importlib.util
import json
import os
import sys
from contextlib import AbstractContextManager
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Protocol

from ..protocol.interpreter import PACKAGE_FOLDER, Settings

START_SECONDS = 300.0  # a cold disk, a virus scanner or a crowded machine can be this slow
_LIBRARIES = ("numpy", "scipy", "matplotlib", "landlock", "pyseccomp")
_THREAD_POOLS = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS")
_NEEDED_TO_START = ("SYSTEMROOT", "WINDIR", "PYTHONHOME", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")

# Our package is loaded by path, so that the folder round it (a checkout, say) is not importable.
_BOOTSTRAP = """
import gc, sys
gc.disable()  # importing makes little garbage
del sys.path[0]
import importlib, json, os, types
package, folder, module, libraries, arguments = json.loads(sys.argv.pop())
own = tuple(os.path.join(p, "") for p in (os.path.dirname(os.__file__), sys.base_exec_prefix))
sys.path[:] = [
    p for p in sys.path
    if p.startswith(own[0]) or p + os.sep == own[0]
    or p.startswith(own[1]) and p.endswith(("lib-dynload", "DLLs", ".zip"))
]
sys.path[:] = [p for p in sys.path if p not in libraries] + libraries
sys.modules[package] = types.ModuleType(package)
sys.modules[package].__path__ = [folder]
importlib.import_module(package + ".engine.confined.startup." + module).main(**arguments)
"""


@dataclass(frozen=True)
class Usage:
    """A look at a running child."""

    seconds: float  # CPU time outside the kernel, or the best estimate that the platform allows
    blocked: bool = False  # no thread wants a processor
    threads: int = 1
    system_seconds: float = 0.0  # CPU time in the kernel


class Child(Protocol):
    scratch: Path

    def wait(self, seconds: float) -> int | None:
        """The exit code (minus the signal's number if killed), or None while it runs."""

    def started(self) -> bool:
        """Whether it has got as far as student code, so that trouble is no longer ours."""

    def read(self, size: int) -> bytes:
        """Up to `size` more bytes of its journal. Never blocks."""

    def dump(self) -> bytes:
        """What `faulthandler` wrote as it died."""

    def usage(self) -> Usage: ...

    def interrupt(self) -> None:
        """Ask it to say where it is, and die."""


class Launcher(Protocol):
    def start(self, job: bytes) -> AbstractContextManager[Child]:
        """A new child. On leaving the block it is dead, and its files are gone."""


def command(module: str, settings: Settings, **arguments: object) -> list[str]:
    """The command line that calls `main` of a module in `confined.startup`."""
    package = __name__.rpartition(".engine.")[0]
    arguments["settings"] = asdict(settings)
    plan = [package, str(PACKAGE_FOLDER), module, _library_folders(), arguments]
    return [sys.executable, "-s", "-c", _BOOTSTRAP, json.dumps(plan)]


def environment(home: Path) -> dict[str, str]:
    """Nothing of the caller's but what Python needs in order to start."""
    variables = {name: os.environ[name] for name in _NEEDED_TO_START if name in os.environ}
    variables |= dict.fromkeys(("HOME", "USERPROFILE", "TMPDIR", "TEMP", "TMP"), str(home))
    variables |= dict.fromkeys((*_THREAD_POOLS, "VECLIB_MAXIMUM_THREADS"), "1")
    variables |= {"PYTHONHASHSEED": "0", "PYTHONUTF8": "1", "MPLBACKEND": "Agg"}
    variables["MALLOC_ARENA_MAX"] = "1"  # or each thread reserves 64 MB of the memory limit
    if sys.platform == "win32":  # conda finds its DLLs through PATH
        variables["PATH"] = os.environ.get("PATH", "")
    # Matplotlib spends seconds listing fonts unless it finds the list that it made before.
    home_folder = os.path.expanduser("~")  # noqa: PTH111 (Path.home raises for a homeless user)
    if sys.platform == "linux":
        variables["XDG_CACHE_HOME"] = os.environ.get("XDG_CACHE_HOME") or f"{home_folder}/.cache"
    else:
        variables["MPLCONFIGDIR"] = str(Path(home_folder, ".matplotlib"))
    return variables


def _library_folders() -> list[str]:
    """The entries of our own import path that hold third-party packages."""
    holders = set()
    for name in _LIBRARIES:
        spec = importlib.util.find_spec(name)
        if spec and spec.origin:
            holders.add(Path(spec.origin).parents[1 if spec.submodule_search_locations else 0])
    folders = (Path(entry).absolute() for entry in sys.path)
    return [str(path) for path in folders if path.name.endswith("-packages") or path in holders]
