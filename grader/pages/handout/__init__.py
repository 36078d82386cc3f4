"""What a student is given: a notebook, a script, a sheet to read, and the self-check."""

from .files import build_handout
from .typesetting import sheet_stylesheet, statement_html, statement_text

__all__ = ["build_handout", "sheet_stylesheet", "statement_html", "statement_text"]
