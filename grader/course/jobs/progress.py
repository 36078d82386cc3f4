"""Taking in the results of many jobs: a progress bar, and a commit for each handful."""

import sys
import time
from collections.abc import Generator, Iterable
from contextlib import closing
from typing import TypeVar

T = TypeVar("T")

# A commit waits for the disk, so results are gathered this long. A crash loses only their work.
_SECONDS_PER_COMMIT = 0.25


def in_handfuls(
    results: Generator[T, None, None], total: int, label: str
) -> Generator[list[T], None, None]:
    with closing(results):
        handful: list[T] = []
        started = time.monotonic()
        for result in _with_bar(results, total, label):
            handful.append(result)
            if time.monotonic() - started > _SECONDS_PER_COMMIT:
                yield handful
                handful, started = [], time.monotonic()
        if handful:
            yield handful


def _with_bar(results: Iterable[T], total: int, label: str) -> Iterable[T]:
    if total < 2 or not sys.stderr.isatty():
        return results
    from tqdm import tqdm

    return tqdm(results, label, total, leave=False, unit=" students")
