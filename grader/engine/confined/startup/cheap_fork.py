"""Most of a run's cost is the kernel's: copying page tables, page faults, and tearing both down."""

import ctypes
import gc
from pathlib import Path

_HUGE_PAGE = 2**21
_MADV_COLLAPSE = 25  # Linux 6.1; an older kernel refuses it, which costs only speed

_libc = ctypes.CDLL(None)
_libc.madvise.argtypes = (ctypes.c_size_t, ctypes.c_size_t, ctypes.c_int)


def settle_memory() -> None:
    """Call once everything is loaded."""
    gc.freeze()  # or a collection in the child would touch, and so copy, every page
    gc.set_threshold(10_000)  # a parsed notebook is thousands of objects, none of them garbage
    # A huge page is one entry to copy instead of 512, which saves 5% where answers use SciPy.
    # Untouched memory is left as it is.
    for line in Path("/proc/self/maps").read_bytes().splitlines():
        span, rights, _, _, _, *name = line.split()
        if rights == b"rw-p" and name in ([], [b"[heap]"]):
            start, end = (int(address, 16) for address in span.split(b"-"))
            for page in range(start + -start % _HUGE_PAGE, end - _HUGE_PAGE + 1, _HUGE_PAGE):
                _libc.madvise(page, _HUGE_PAGE, _MADV_COLLAPSE)
