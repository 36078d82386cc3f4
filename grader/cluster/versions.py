"""What two machines must have in common for their marks and reports to be the same."""

import functools
import hashlib
import sys
from collections.abc import Iterable, Mapping
from importlib.metadata import version
from pathlib import Path

from ..bank_files import shipped_bank

_PACKAGE = Path(__file__).resolve().parent.parent
_SOURCE_SUFFIXES = {".py", ".html", ".css"}


@functools.cache
def own_versions() -> dict[str, str]:
    """As first seen: a process goes on running the code that it loaded."""
    return installed_versions()


def installed_versions() -> dict[str, str]:
    root = shipped_bank()  # inside the grader in a wheel, and beside it in a checkout
    bank = {*root.glob("exercises/**/*"), *root.glob("solutions/**/*")}
    grader = {*_PACKAGE.rglob("*"), *_PACKAGE.with_name("fdsp_course").rglob("*")} - bank
    return {
        "the grader": _digest(grader),
        "the bank": _digest(bank),
        "Python": f"{sys.version_info.major}.{sys.version_info.minor}",
        "NumPy": _feature_release("numpy"),
        "SciPy": _feature_release("scipy"),
    }


def difference(theirs: Mapping[str, str], ours: Mapping[str, str]) -> str | None:
    """Why a worker with `theirs` cannot grade for a course machine with `ours`."""
    differing = [
        f"{part} ({theirs.get(part, 'unknown')}, not {wanted})"
        for part, wanted in ours.items()
        if theirs.get(part) != wanted
    ]
    return f"it has another version of {' and '.join(differing)}" if differing else None


def _feature_release(distribution: str) -> str:
    return ".".join(version(distribution).split(".")[:2])


def _digest(paths: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for path in sorted(paths, key=Path.as_posix):
        if path.suffix in _SOURCE_SUFFIXES and not path.name.startswith("."):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]
