"""Marks and feedback, in the files that spreadsheets and learning management systems take."""

from .exports import FORMATS, Options, export
from .marks import Export

__all__ = ["FORMATS", "Export", "Options", "export"]
