"""What two machines must have in common for their marks and reports to be the same."""

import functools
import sys
from collections.abc import Mapping
from importlib.metadata import version

from grader.course.content_keys import content_key
from grader.exercise.bank_files import exercise_source, find_roots, solution_sources
from grader.files.own_code import digest_of_code


@functools.cache
def own_versions() -> dict[str, str]:
    """As first seen: a process goes on running the code that it loaded."""
    return installed_versions()


def installed_versions() -> dict[str, str]:
    return {
        "the grader": digest_of_code("grader", "fdsp_course"),
        "the bank": _digest_of_bank(),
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


def _digest_of_bank() -> str:
    roots = sorted(find_roots(()).items())
    texts = [(id, exercise_source(root, id), solution_sources(root, id)) for id, root in roots]
    return content_key(texts)[:16]
