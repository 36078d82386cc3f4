"""Interactive explorers: move a control, and see and hear the signal change.

Each module of `topics` describes one explorer, `evaluation` runs a description, and `page` shows
the outcome with marimo. This module imports none of them, so that listing the names is instant.
"""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .description import Explorer

__all__ = ["NAMES", "load"]

NAMES = (
    "sample",
    "reconstruct",
    "systime",
    "correlate",
    "sysfreq",
    "spectra",
    "filters",
    "fir",
    "iir",
    "multirate",
    "adapt",
)


def load(name: str) -> "Explorer":
    """The description of one of `NAMES`."""
    if name not in NAMES:
        raise ValueError(f"there is no explorer {name!r}; choose from {', '.join(NAMES)}")
    return importlib.import_module(f"{__name__}.topics.{name}").EXPLORER
