"""Most of a run's cost is the kernel's: copying page tables, page faults, and tearing both down."""

import _thread
import ctypes
import gc
import os
from pathlib import Path

_HUGE_PAGE = 2**21
_MADV_COLLAPSE = 25  # Linux 6.1; an older kernel refuses it, which costs only speed

_libc = ctypes.PyDLL(None, use_errno=True)  # unlike CDLL, keeps the interpreter's lock
_libc.madvise.argtypes = (ctypes.c_size_t, ctypes.c_size_t, ctypes.c_int)
_fork = _libc.fork
_anchors: list[bytes] = []


def reserve_arenas(megabytes: int) -> None:
    """Call before importing. Python's 1 MB arenas would otherwise be strewn between libraries,
    where they cannot become huge pages. One live object keeps each of these from being returned.
    """
    blocks = [bytes(470) for _ in range(megabytes * 2048)]
    _anchors.extend(blocks[::1024])


def settle_memory() -> None:
    """Call once everything is loaded."""
    gc.freeze()  # or a collection in the child would touch, and so copy, every page
    gc.set_threshold(10_000)  # a parsed notebook is thousands of objects, none of them garbage
    # A huge page is one entry to copy instead of 512. Untouched memory is left as it is.
    for line in Path("/proc/self/maps").read_bytes().splitlines():
        span, rights, _, _, _, *name = line.split()
        if rights == b"rw-p" and name in ([], [b"[heap]"]):
            start, end = (int(address, 16) for address in span.split(b"-"))
            for page in range(start + -start % _HUGE_PAGE, end - _HUGE_PAGE + 1, _HUGE_PAGE):
                _libc.madvise(page, _HUGE_PAGE, _MADV_COLLAPSE)


def fork() -> int:
    """`os.fork` also repairs what other threads held, at 200 page faults even if there are none."""
    if _thread._count():
        return os.fork()
    pid = _fork()
    if pid < 0:
        raise OSError(ctypes.get_errno(), "cannot fork")
    return pid
