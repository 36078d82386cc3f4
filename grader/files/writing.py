"""Writing files so that a reader, or the next run after a crash, never finds half of one."""

import os
from pathlib import Path


def write_file(path: Path, data: bytes, *, precious: bool = False, private: bool = False) -> None:
    """Replace a file in one step, unless it already holds `data`. The caller holds a lock.

    A `precious` file cannot be made again from the gradebook, so it is also flushed to disk.
    """
    try:
        if path.stat().st_size == len(data) and path.read_bytes() == data:
            return
    except FileNotFoundError:
        path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.part")
    mode = 0o600 if private else 0o666
    try:
        with open(draft, "wb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            file.write(data)
            if precious:
                file.flush()
                os.fsync(file.fileno())
        draft.replace(path)
    except BaseException as error:
        draft.unlink(missing_ok=True)
        if isinstance(error, OSError):
            error.filename = str(path)
        raise


def is_written(path: Path) -> bool:
    """A power cut can leave a file that was never flushed empty."""
    try:
        return path.stat().st_size > 0
    except FileNotFoundError:
        return False
