"""Measuring and removing a folder in which hostile code has been at work."""

import itertools
import os
import stat
from contextlib import suppress
from pathlib import Path

MAX_BYTES = 64 * 2**20
MAX_ENTRIES = 1000


def overfull(folder: Path) -> bool:
    """Whether it passes the limits. A part that cannot be inspected counts as too much."""
    entries = size = 0
    pending = [str(folder)]
    while pending:
        try:
            with os.scandir(pending.pop()) as listing:
                for entry in listing:
                    entries += 1
                    with suppress(FileNotFoundError):
                        size += entry.stat(follow_symlinks=False).st_size
                    if entries > MAX_ENTRIES or size > MAX_BYTES:
                        return True
                    if _is_folder(entry):
                        pending.append(entry.path)
        except (FileNotFoundError, NotADirectoryError):
            continue  # the child is still running
        except OSError:
            return True
    return False


def remove(folder: Path) -> None:
    """Unlike `shutil.rmtree`, copes with any permissions and any depth. Follows no link."""
    try:
        folder.rmdir()
        return
    except FileNotFoundError:
        return
    except OSError:
        if folder.is_symlink():
            folder.unlink()
            return
    folder.chmod(stat.S_IRWXU)
    # Nested folders are moved to the top before they are emptied, so that no path grows long.
    prefix = os.urandom(8).hex()
    names = (folder / f"{prefix}{number}" for number in itertools.count())
    pending = [folder]
    while pending:
        current = pending.pop()
        for entry in list(os.scandir(current)):
            path = Path(entry.path)
            if _is_folder(entry):
                path.chmod(stat.S_IRWXU)
                pending.append(path.rename(next(names)))
            else:
                _unlink(path)
        if current != folder:
            current.rmdir()
    folder.rmdir()


def _is_folder(entry: os.DirEntry[str]) -> bool:
    if not entry.is_dir(follow_symlinks=False):
        return False
    # A Windows junction is a link that calls itself a folder.
    return os.name != "nt" or not getattr(entry.stat(follow_symlinks=False), "st_reparse_tag", 0)


def _unlink(path: Path) -> None:
    try:
        path.unlink()
    except PermissionError:  # Windows will not delete a read-only file
        if path.is_symlink():
            raise
        path.chmod(stat.S_IWRITE)
        path.unlink()
