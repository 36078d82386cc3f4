"""Decode a student's files into `Source`s. This runs outside the sandbox, so parses no code."""

import codecs
import json
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import PurePosixPath
from typing import Any

from .protocol import Source

__all__ = ["read_sources"]

MAX_FILE_BYTES = 50_000_000  # a notebook with its plots and sound
MAX_CODE_CHARACTERS = 1_000_000  # in one file
MAX_TOTAL_CHARACTERS = 2_000_000
MAX_FILES = 100

CODE_NAME = re.compile(r"\.(py|pyw|py3|ipynb)(?:[ _-]*\(?\d+\)?)?(?:\.(?:txt|json|py|ipynb))*$")
MAYBE_CODE = ("", ".txt", ".json")
CLUTTER = {"__macosx", ".ipynb_checkpoints", "__pycache__", ".git", ".venv", "venv"}
CLUTTER |= {"site-packages", ".virtual_documents"}
_SELF_CHECK = "fdsp self-check"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODING_LINE = re.compile(rb"(?:[^\r\n]*(?:\r\n?|\n))??[ \t]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)")
_NOTEBOOK_START = re.compile(r'\s*\{\s*"(?:cells|metadata|nbformat|nbformat_minor|worksheets)"')
_FUNCTION = re.compile(r"^def \w+\(.*", re.MULTILINE)
_OTHER_FORMATS = {
    b"PK\x03\x04": "a zip archive or an Office document",
    b"%PDF": "a PDF",
    b"{\\rtf": "rich text",
    b"<!doctype html": "a web page",
    b"<html": "a web page",
}
_REMEDY = "Save it again from Jupyter or your editor as .ipynb or .py, and hand that in."


class _Unreadable(Exception):
    """Why a file cannot be used, worded to follow its name."""


def read_sources(files: Mapping[str, bytes]) -> tuple[tuple[Source, ...], tuple[str, ...]]:
    """The code among `files`, in order of name, and notes for the student on what was left out."""
    sources: list[Source] = []
    notes: list[str] = []
    ignored: list[str] = []
    room = MAX_TOTAL_CHARACTERS
    paths = {PurePosixPath(name.replace("\\", "/")): data for name, data in files.items()}
    # Files at the top come first, so that a limit never drops them for a bundled library.
    for path in sorted(paths, key=lambda path: (len(path.parts), path)):
        if path.name.startswith("._") or CLUTTER.intersection(map(str.lower, path.parts)):
            continue
        named_as_code = bool(CODE_NAME.search(path.name.lower()))
        source = None
        try:
            if named_as_code or path.suffix.lower() in MAYBE_CODE:
                source = _read(path, paths[path], named_as_code, notes)
        except _Unreadable as reason:
            if named_as_code:
                notes.append(f"{path} {reason}")
                continue
        if source is None:
            ignored.append(str(path))
            continue
        room -= sum(map(len, source.cells))
        if room < 0 or len(sources) == MAX_FILES:
            notes.append(
                f"{path} and any further files were not read: the limit is {MAX_FILES} files and "
                f"{MAX_TOTAL_CHARACTERS:,} characters of code. Hand in only your own work."
            )
            break
        sources.append(source)
    if not sources and not notes:
        found = f" (found only {', '.join(ignored[:5])})" if ignored else ""
        notes.append(f"There is no answer file{found}. Hand in your .ipynb or .py file.")
    return tuple(sorted(sources, key=lambda source: source.name)), tuple(notes)


def _read(path: PurePosixPath, data: bytes, named_as_code: bool, notes: list[str]) -> Source | None:
    if len(data) > MAX_FILE_BYTES:
        raise _Unreadable(
            f"is larger than {MAX_FILE_BYTES // 1_000_000} MB. "
            "Clear its outputs, save it and hand it in again."
        )
    text = _decode(data)
    if _NOTEBOOK_START.match(text) or (path.suffix.lower() == ".ipynb" and _opens_object(text)):
        cells, whole = _notebook_cells(text)
        if not whole:
            notes.append(
                f"{path} is cut short or damaged, so only its first {len(cells)} cell(s) could be "
                f"read. {_REMEDY}"
            )
        source = Source(str(path), cells, notebook=True)
    elif _SELF_CHECK in text[:500] and path.name.lower().startswith("check"):
        return None
    elif named_as_code or _FUNCTION.search(text):
        source = Source(str(path), (_tidy(text),))
    else:
        return None
    if not any(cell.strip() for cell in source.cells):
        if path.name == "__init__.py":
            return None
        raise _Unreadable(f"is empty: it holds no code. {_REMEDY}")
    if sum(map(len, source.cells)) > MAX_CODE_CHARACTERS:
        raise _Unreadable(
            f"holds more than {MAX_CODE_CHARACTERS:,} characters of code. "
            "Remove any pasted data and hand it in again."
        )
    return source


def _opens_object(text: str) -> bool:
    return text.lstrip().startswith("{")


def _decode(data: bytes) -> str:
    start = data[:100].removeprefix(codecs.BOM_UTF8).lstrip().lower()
    for signature, kind in _OTHER_FORMATS.items():
        if start.startswith(signature.lower()):
            raise _Unreadable(f"is {kind}, not Python code or a notebook. {_REMEDY}")
    text = _text(data).lstrip("\ufeff").rstrip("\0\x1a")
    if len(re.findall(r"[\0-\x08\x0e-\x1a]", text[:2000])) > len(text[:2000]) // 50:
        raise _Unreadable(f"is a binary file, not Python code or a notebook. {_REMEDY}")
    return text


def _text(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    # Code is mostly ASCII, so UTF-16 without a mark has a zero in every other byte.
    even, odd = data[0:400:2], data[1:400:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 2 and low.count(0) <= len(low) / 10:
            return data.decode(encoding, "replace")
    # UTF-8 first: an editor that converts a file leaves its coding line as it was.
    with suppress(UnicodeError):
        return data.decode("utf-8")
    declared = _CODING_LINE.match(data[:500])
    lenient = data.decode("utf-8", "replace")
    foreign = len(lenient) - len(lenient.encode("ascii", "ignore"))
    if not declared and foreign >= 2 * lenient.count("\ufffd"):
        return lenient  # UTF-8 with a few stray bytes
    for encoding in (declared[1].decode("ascii") if declared else "utf-8", "cp1252"):
        with suppress(UnicodeError, LookupError):
            return data.removeprefix(codecs.BOM_UTF8).decode(encoding)
    return data.decode("latin-1")


def _tidy(text: str) -> str:
    text = re.sub(r"\r*\n|\r", "\n", text) if "\r" in text else text
    text = text.replace("\0", "")
    return text if text.isascii() else text.encode("utf-8", "replace").decode("utf-8")


def _notebook_cells(text: str) -> tuple[tuple[str, ...], bool]:
    """Each cell's code, and whether all the cells could be read."""
    decoder = json.JSONDecoder(strict=False)
    try:
        notebook, _ = decoder.raw_decode(text.lstrip())
    except (ValueError, RecursionError):
        cells, whole = _leading_cells(text, decoder)
        if not any(map(_code, cells)):
            raise _Unreadable(
                f"is cut short or damaged: no code could be read. {_REMEDY}"
            ) from None
        return tuple(map(_code, cells)), whole
    sheets = notebook.get("worksheets") if "cells" not in notebook else [notebook]
    if not isinstance(sheets, list) or not all(
        isinstance(sheet, dict) and isinstance(sheet.get("cells"), list) for sheet in sheets
    ):
        raise _Unreadable(f"is not a notebook: it has no list of cells. {_REMEDY}")
    return tuple(_code(cell) for sheet in sheets for cell in sheet["cells"]), True


def _leading_cells(text: str, decoder: json.JSONDecoder) -> tuple[list[Any], bool]:
    cells: list[Any] = []
    gap = re.compile(r'"cells"\s*:\s*\[\s*').search(text)
    with suppress(ValueError, RecursionError):
        while gap:
            if text.startswith("]", gap.end()):
                return cells, True
            cell, end = decoder.raw_decode(text, gap.end())
            cells.append(cell)
            gap = re.compile(r"[\s,]*").match(text, end)
    return cells, False


def _code(cell: Any) -> str:
    if not isinstance(cell, dict) or cell.get("cell_type", "code") != "code":
        return ""
    source = cell.get("source", cell.get("input"))
    if isinstance(source, list):
        lines = [line for line in source if isinstance(line, str)]
        # Early notebooks kept their lines without line ends.
        bare = "input" in cell and not any("\n" in line for line in lines)
        source = ("\n" if bare else "").join(lines)
    return _tidy(source) if isinstance(source, str) else ""
