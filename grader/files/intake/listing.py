"""The files in a folder or a zip, listed without reading them."""

import io
import os
import re
import stat
import unicodedata
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import IO

from grader.engine.errors import UserError

from .file_names import is_clutter

MAX_ENTRIES = 200_000  # in a download
MAX_FOLDER_DEPTH = 40
_DIRECTORY_BYTES_PER_ENTRY = 250
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError, OverflowError)
_LINK = "It is a link or a special file, and those are never followed. Put the file itself there."


@dataclass(frozen=True, slots=True)
class Entry:
    parts: tuple[str, ...]
    size: int
    modified: float  # seconds; comparable only within one folder or zip
    open: Callable[[], IO[bytes]]
    refusal: str | None = None  # why it will not be opened

    @property
    def path(self) -> str:
        return "/".join(self.parts)

    def read(self) -> bytes:
        """Never more than the listed size, which is what the limits were checked against."""
        try:
            with self.open() as file:
                return file.read(self.size + 1)[: self.size]
        except (OSError, *_ZIP_ERRORS) as error:
            cause = getattr(error, "strerror", None) or "it is damaged"
            raise UserError(f"{self.path} cannot be read: {cause}. Hand it in again.") from None


def file_entry(path: Path) -> Entry:
    """A file that staff named themselves, so it may be a link."""
    status = path.stat()
    return Entry((_tidy(path.name),), status.st_size, status.st_mtime, partial(_open, path, 0))


class TooLarge(UserError):
    """Past a limit on bytes or on the number of files."""


def bytes_entry(name: str, data: bytes) -> Entry:
    return Entry((_tidy(name),), len(data), 0, partial(io.BytesIO, data))


def list_folder(folder: Path) -> list[Entry]:
    entries = []
    for count, entry in enumerate(_walk(folder, ()), 1):
        if count > MAX_ENTRIES:
            raise _too_many(str(folder), MAX_ENTRIES)
        if entry:
            entries.append(entry)
    return sorted(entries, key=lambda entry: entry.parts)


def _walk(folder: Path, above: tuple[str, ...]) -> Iterator[Entry | None]:
    """None stands for an item that counts towards the limit but is not listed."""
    with os.scandir(folder) as items:
        for item in items:
            parts, path = (*above, _tidy(item.name)), Path(item.path)
            refused = partial(Entry, parts, 0, 0, io.BytesIO)
            try:
                status = item.stat(follow_symlinks=False)
                junction = getattr(status, "st_reparse_tag", 0) == 0xA0000003  # Windows
                if is_clutter(parts):
                    yield None
                elif stat.S_ISREG(status.st_mode):
                    flags = getattr(os, "O_NOFOLLOW", 0) | getattr(os, "O_NONBLOCK", 0)
                    yield Entry(parts, status.st_size, status.st_mtime, partial(_open, path, flags))
                elif junction or not stat.S_ISDIR(status.st_mode):
                    yield refused(_LINK)
                elif len(parts) > MAX_FOLDER_DEPTH:
                    yield refused(f"It lies over {MAX_FOLDER_DEPTH} folders deep. Move it up.")
                else:
                    yield None
                    yield from _walk(path, parts)
            except OSError as error:
                yield refused(f"It cannot be read: {error.strerror}. Check its rights.")


def _open(path: Path, extra: int) -> IO[bytes]:
    return open(path, "rb", opener=lambda name, flags: os.open(name, flags | extra))


def list_zip(file: IO[bytes], label: str, limit: int) -> list[Entry]:
    """The entries can be read for as long as `file` is open."""
    try:
        if _directory_bytes(file) > limit * _DIRECTORY_BYTES_PER_ENTRY:
            raise _too_many(label, limit)
        archive = zipfile.ZipFile(file)
    except (OSError, *_ZIP_ERRORS):
        raise UserError(
            f"{label} is cut short, damaged or not a zip. Download it or zip it again."
        ) from None
    if len(archive.infolist()) > limit:
        raise _too_many(label, limit)
    entries = [_member(archive, member) for member in archive.infolist()]
    return sorted(filter(None, entries), key=lambda entry: entry.parts)


def _directory_bytes(file: IO[bytes]) -> int:
    """From the zip's last record, since `zipfile` parses the whole directory on opening."""
    file.seek(max(file.seek(0, os.SEEK_END) - 66_000, 0))
    _, found, record = file.read().rpartition(b"PK\x05\x06")
    size = int.from_bytes(record[8:12], "little") if found else 0
    return 0 if size == 0xFFFFFFFF else size


def _member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Entry | None:
    name = member.filename
    if not member.flag_bits & 0x800:  # macOS and Linux write UTF-8 without saying so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    name = _tidy(name).replace("\\", "/")
    parts = tuple(part for part in name.split("/") if part not in ("", "."))
    if ".." in parts or re.match(r"/|[A-Za-z]:/", name):
        return Entry((name,), 0, 0, io.BytesIO, "Its path leads out of the zip, so it is not read.")
    if not parts or name.endswith("/") or is_clutter(parts):
        return None
    refusal = None
    if stat.S_IFMT(member.external_attr >> 16) not in (0, stat.S_IFREG):
        refusal = _LINK
    elif len(parts) > MAX_FOLDER_DEPTH:
        refusal = f"It lies over {MAX_FOLDER_DEPTH} folders deep. Move it up."
    modified = 0.0
    with suppress(ValueError):
        modified = (datetime(*member.date_time) - datetime(1970, 1, 1)).total_seconds()
    return Entry(parts, member.file_size, modified, partial(_open_member, archive, member), refusal)


def _open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.flag_bits & 1:
        raise OSError(0, "the zip has a password, which must be taken off")
    # `zipfile` puts no bound on what one read of the other methods unpacks.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise OSError(0, "the zip must use ordinary (Deflate) compression")
    return archive.open(member)


def _tidy(name: str) -> str:
    """macOS stores accents apart from their letters, and Linux allows bytes that are not text."""
    return unicodedata.normalize("NFC", name.encode("utf-8", "replace").decode("utf-8"))


def _too_many(label: str, limit: int) -> TooLarge:
    return TooLarge(f"{label} holds more than {limit:,} files. Keep only the work to be marked.")
