"""CSV that a spreadsheet opens with the right characters and without running anything."""

import csv
import io
from collections.abc import Iterable

__all__ = ["as_text", "csv_bytes", "format_points"]

Cell = str | float | None


def as_text(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would take for a formula."""
    risky = text.startswith(("\t", "\r", "\n")) or text.lstrip().startswith(tuple("=+-@＝＋－＠"))
    return f"'{text}" if risky else text


def format_points(points: float) -> str:
    """At most four decimals, no trailing zeros and never an exponent."""
    return f"{round(points, 4) + 0.0:.4f}".rstrip("0").rstrip(".")


def csv_bytes(rows: Iterable[Iterable[Cell]], *, bom: bool = True) -> bytes:
    """Strings stay text, numbers stay numbers, and None is an empty cell.

    Excel needs the byte order mark to read UTF-8. It is left out of plain ASCII, where it could
    only get in the way of scripts.
    """
    buffer = io.StringIO()
    csv.writer(buffer).writerows([_cell(value) for value in row] for row in rows)
    text = buffer.getvalue()
    return text.encode("utf-8-sig" if bom and not text.isascii() else "utf-8", "replace")


def _cell(value: Cell) -> str:
    if value is None:
        return ""
    return as_text(value) if isinstance(value, str) else format_points(value)
