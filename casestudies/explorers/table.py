"""Columns of numbers in CSV files, as people and spreadsheets save them."""

import codecs
import csv
import io
import itertools
import math
import re
import unicodedata
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

__all__ = ["Column", "parse_number", "read_columns", "write_columns"]

# A column that cannot be read is the reason why, which matters only if that column is used.
Column = NDArray[np.float64] | str
_Row = tuple[int, list[str]]

_MOST_COLUMNS = 64
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[,.]\d{3}")
_MISSING = re.compile(r"[+-]?(nan|inf)|n/?a|null|#[A-Z/0]+[!?]?", re.IGNORECASE)
_COMMENT = re.compile(r"\s*(#(?!N/A|[A-Z/0]+[!?])|sep=)")
_UNIT = re.compile(r"|[(\[].*[)\]]|[mµk]?(s|V|Hz)")
# Invisible marks go, and full-width digits and signs become ASCII.
_PLAIN = {0x200B: None, 0xFEFF: None} | {code + 0xFEE0: code for code in range(0x21, 0x7F)}
_REMEDY = "save it as CSV, with a header such as x,fs and one sample on each line"


def parse_number(text: str) -> float | None:
    """A finite decimal number, or None. A typographic minus sign counts."""
    text = text.replace("−", "-").replace("–", "-")
    if len(text) > 400 or not _NUMBER.fullmatch(text):
        return None
    return value if math.isfinite(value := float(text)) else None


def write_columns(columns: Mapping[str, ArrayLike]) -> bytes:
    """Columns of any lengths, side by side, with every digit kept."""
    text = io.StringIO()
    values = [np.atleast_1d(column).tolist() for column in columns.values()]
    csv.writer(text).writerows([columns, *itertools.zip_longest(*values)])
    return text.getvalue().encode("utf-8")


def read_columns(content: bytes, most_rows: int) -> dict[str, Column]:
    """The first `most_rows` rows by lower-case heading, or by "1", "2", ... if there is none."""
    header, body, delimiter = _header_and_body(_decode(content), most_rows)
    width = max(len(cells) for _, cells in body)
    if len(body) == 1 and width > 2 and len(header) < 2:  # a signal saved as one row
        body, width = [(body[0][0], [cell]) for cell in body[0][1][:most_rows]], 1
    if width > _MOST_COLUMNS:
        raise ValueError(f"it has over {_MOST_COLUMNS} columns; {_REMEDY}")
    if delimiter == "," and width == 2 and len(header) < 2 and _split_at_decimal_commas(body):
        if not header:
            raise ValueError("its commas may be decimal marks; add a header: x, or x,y")
        body, width = [(number, [",".join(cells)]) for number, cells in body], 1
    if width > len(header) > 1:
        number = next(number for number, cells in body if len(cells) == width)
        raise ValueError(f"line {number} has more cells than the header; use a point for decimals")
    names = [_name(cell) for cell in header] if len(header) >= width else [""] * width
    names = [
        name or ("index" if i == 0 and any(names) else str(i + 1)) for i, name in enumerate(names)
    ]
    if len(set(names)) < len(names):
        raise ValueError("two columns have the same heading; rename one")
    comma = _uses_decimal_comma(body)
    return {name: _column(body, i, comma) for i, name in enumerate(names)}


def _header_and_body(text: str, most_rows: int) -> tuple[list[str], list[_Row], str]:
    lines, comments = [], []
    everything = enumerate(io.StringIO(text, newline=None), 1)
    for number, line in itertools.islice(everything, 4 * most_rows):  # blank lines included
        if _COMMENT.match(line):
            comments.append(line.strip("#\n "))
        elif line.strip(' \t\n,;|"\x1a\xa0'):
            lines.append((number, line.rstrip("\n")))
    delimiter = _delimiter([line for _, line in lines[:200]])
    rows = [(number, _cells(line, delimiter)) for number, line in lines[: most_rows + 100]]
    start = next((i for i, (_, cells) in enumerate(rows) if _is_data(cells)), None)
    if start is None:
        raise ValueError(f"it holds no numbers; {_REMEDY}")
    above = [cells for _, cells in rows[:start]]
    if not above and comments:  # as numpy.savetxt writes a header
        cells = _cells(comments[-1], delimiter)
        above = [cells] if len(cells) == len(rows[0][1]) else []
    # A title or a row of units may stand there too.
    named = [cells for cells in above if not all(_UNIT.fullmatch(cell) for cell in cells)]
    header = max(reversed(named), key=lambda cells: len(set(cells)), default=[])
    return header, rows[start : start + most_rows], delimiter


def _decode(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", "replace")
    else:
        text = content.decode("utf-8-sig", "replace")  # a code page can only spoil a heading
    if "\0" in text:
        raise ValueError(f"it is neither WAV nor plain text; export a WAV file, or {_REMEDY}")
    return text.translate(_PLAIN)


def _delimiter(lines: list[str]) -> str:
    data = [line.strip(" ") for line in lines if re.search(r"\d", line)]
    for mark in "\t;|,":
        # Short rows need not end in delimiters, so one row of numbers is evidence enough.
        separates = any(sum(map(_is_number, line.split(mark))) > 1 for line in data)
        if separates or 2 * sum(mark in line for line in data) > len(data):
            return mark
    return " " if any(sum(map(_is_number, line.split())) > 1 for line in data) else ","


def _cells(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return line.split()
    try:
        quoted = '"' in line
        cells = (
            next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            if quoted
            else line.split(delimiter)
        )
    except csv.Error as error:
        raise ValueError(f"{error}; {_REMEDY}") from None
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _is_number(cell: str) -> bool:
    return parse_number(cell.strip(' "').replace(",", ".")) is not None


def _is_data(cells: list[str]) -> bool:
    """A missing value counts, or a first row that held one would be dropped unnoticed."""
    return any(_is_number(cell) or _MISSING.fullmatch(cell) for cell in cells)


def _name(heading: str) -> str:
    """Without a unit of seconds or Hz: "Time (s)" is "time". Other units stay, and so stand out."""
    name = unicodedata.normalize("NFKC", heading).lower()
    return re.sub(r"[(\[](s|sec|seconds|hz)[)\]]$", "", name).strip()


def _split_at_decimal_commas(body: list[_Row]) -> bool:
    return all(re.fullmatch(r"[+-]?\d+(,\d+([eE][+-]?\d+)?)?", ",".join(row)) for _, row in body)


def _uses_decimal_comma(body: list[_Row]) -> bool:
    cells = [(n, cell) for n, row in body for cell in row if "," in cell and _is_number(cell)]
    if cells and all(_THOUSANDS.fullmatch(cell) for _, cell in cells):
        raise ValueError(
            f"line {cells[0][0]}: the comma in {cells[0][1]!r} may mark thousands or decimals; "
            "use a point for decimals and nothing for thousands"
        )
    return bool(cells)


def _column(body: list[_Row], index: int, decimal_comma: bool) -> Column:
    cells = [row[index] if index < len(row) else "" for _, row in body]
    while cells and not cells[-1]:
        cells.pop()
    values = []
    for (number, _), cell in zip(body, cells, strict=False):
        if decimal_comma and "." in cell:
            return f"line {number} has a point in {cell[:30]!r} but others a comma; use one mark"
        value = parse_number(cell.replace(",", "."))
        if value is None:
            found = repr(cell[:30]) if cell else "a gap"
            return f"line {number} has {found} where a number should be; mend or delete that line"
        values.append(value)
    return np.array(values) if values else "it is empty; fill it in or choose another"
