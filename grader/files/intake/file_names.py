"""What a file's name says: whether it may hold code, and whether it is a copy of another."""

import re
from pathlib import PurePosixPath

from grader.engine.sources import CLUTTER, CODE_NAME, MAYBE_CODE

_EXTENSIONS = re.compile(
    r"\.(py|pyw|py3|ipynb)(?P<number>[ _-]*\(?\d+\)?)?(\.(txt|json|py|ipynb|zip))*$|\.\w{1,5}$",
    re.I,
)
# As browsers, Windows, macOS and Jupyter name a second file.
_COPY = re.compile(r"( ?\((\d{1,4})\)|(?: - | |-)copy ?\(?(\d{0,4})\)?)$", re.I)
# As Canvas and Safari do. A student's own `part-2.py` looks the same.
_DASHED = re.compile(r"(?<=.)-(\d{1,3}|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12})$")


def is_clutter(parts: tuple[str, ...]) -> bool:
    """What operating systems, editors and Python leave beside a person's files."""
    lower = [part.lower() for part in parts]
    hidden = any(part.startswith((".", "~$")) or part in CLUTTER for part in lower)
    return hidden or lower[-1] in ("thumbs.db", "desktop.ini")


def named_as_code(name: str) -> bool:
    return bool(CODE_NAME.search(name.lower()))


def is_zip(name: str) -> bool:
    return name.lower().endswith(".zip")


def is_work(name: str) -> bool:
    """Named as code, or as a zip that may hold some."""
    return is_zip(name) or named_as_code(name)


def may_be_work(name: str) -> bool:
    return is_work(name) or PurePosixPath(name).suffix.lower() in MAYBE_CODE


def split_extension(name: str) -> tuple[str, str]:
    """`hw1.IPYNB.json` is (`hw1`, `ipynb`)."""
    found = _EXTENSIONS.search(name)
    if not found:
        return name, ""
    kind = found[1] or PurePosixPath(name).suffix[1:]
    return name[: found.start()] + (found["number"] or ""), kind.lower()


def without_copy_mark(stem: str) -> tuple[str, int]:
    """`hw1 (2)` is (`hw1`, 2), and `hw1` is (`hw1`, 0)."""
    number = 0
    while (found := _COPY.search(stem)) and found.start():
        stem, number = stem[: found.start()], number + int(found[2] or found[3] or 1)
    return stem.strip(), number


def without_dashed_number(stem: str) -> tuple[str, int]:
    found = _DASHED.search(stem)
    if not found:
        return stem, 0
    return stem[: found.start()], int(found[1]) if found[1].isdigit() else 1000
