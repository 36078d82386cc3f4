"""A file on the student's own disk, and the helper modules that belong with it."""

import re
from pathlib import Path

from ..errors import UserError
from ..protocol import Source
from ..sources import MAX_FILE_BYTES, read_sources

_IMPORT = re.compile(r"^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]+([\w., \t]*)", re.MULTILINE)


def read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        why = "it is a folder" if path.is_dir() else str(error.strerror).lower()
        raise UserError(f"Cannot read {path}: {why}. Name your .ipynb or .py file.") from None


def with_helpers(file: Path) -> dict[str, bytes]:
    """The file and the modules beside it that it imports. Other files there are not its work."""
    files = {file.name: read_file(file)}
    while True:
        sources, notes = read_sources(files)
        if not sources:
            raise UserError(" ".join(notes))
        names = {name for source in sources for name in _imported_files(source)}
        found = [n for n in sorted(names - set(files)) if (file.parent / n).is_file()]
        if not found:
            return files
        files |= {name: read_file(file.parent / name) for name in found}


def _imported_files(source: Source) -> set[str]:
    """Every file that an import in `source` might mean."""
    paths = set()
    for origin, names in _IMPORT.findall("\n".join(source.cells)):
        start = source.name.split("/")[: -(len(origin) - len(origin.lstrip("."))) or None]
        for name in ["", *re.findall(r"[\w.]+", names)]:
            parts = [*(start if origin[:1] == "." else []), *re.findall(r"\w+", f"{origin}.{name}")]
            paths |= {"/".join(parts[:count]) for count in range(1, len(parts) + 1)}
    return {path + end for path in paths for end in (".py", "/__init__.py")}
