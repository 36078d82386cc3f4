"""One warm grader for each thread, kept from one job to the next."""

import threading
from pathlib import Path

from grader.grading import Grader

_local = threading.local()


def release_grader() -> None:
    """End this thread's sandbox, if it has one."""
    if vars(_local).pop("grader", None):
        _local.close()


def thread_grader(hide: Path) -> Grader:
    if getattr(_local, "hide", None) != hide:
        release_grader()
    if not hasattr(_local, "grader"):
        from multiprocessing.util import Finalize  # unlike atexit, it runs in a forked worker too

        _local.grader, _local.hide = Grader([hide]), hide
        _local.close = Finalize(None, _local.grader.close, exitpriority=0)
    return _local.grader
