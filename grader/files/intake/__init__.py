"""Submissions as they arrive: a file, a folder, or an LMS's zip. Nothing is unpacked to disk."""

from .batch import Arrival, Batch, Unmatched, collect
from .contents import unpack_upload
from .listing import TooLarge

__all__ = ["Arrival", "Batch", "TooLarge", "Unmatched", "collect", "unpack_upload"]
