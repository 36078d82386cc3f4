"""Our own source files, by folder, so that no list of modules has to be kept by hand."""

import functools
import hashlib
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]  # a checkout, or site-packages
# A wheel keeps the bank inside `grader`, but it is not the grader's code, and it holds solutions.
_LEFT_OUT = ("__pycache__", "_bank")


def code_files(*parts: str) -> Iterator[tuple[str, bytes]]:
    """The path from `ROOT` and the content of files in these parts, such as "grader/engine"."""
    for name in _names(parts):
        yield name, (ROOT / name).read_bytes()


def module_names(*parts: str) -> list[str]:
    names = (name.removesuffix(".py") for name in _names(parts) if name.endswith(".py"))
    return [name.removesuffix("/__init__").replace("/", ".") for name in names]


def digest_of_code(*parts: str) -> str:
    digest = hashlib.sha256()
    for name, content in code_files(*parts):
        content = content.replace(b"\r\n", b"\n")  # as Git may have left it on Windows
        digest.update(f"{name} {len(content)}\n".encode() + content)
    return digest.hexdigest()[:16]


# A process goes on running the code that it loaded, whatever happens to the files.
digest_of_loaded_code = functools.cache(digest_of_code)


def _names(parts: tuple[str, ...]) -> list[str]:
    names = []
    for part in parts:
        path = ROOT / part
        for file in filter(Path.is_file, path.rglob("*")) if path.is_dir() else [path]:
            relative = file.relative_to(ROOT)
            if not any(word.startswith(".") or word in _LEFT_OUT for word in relative.parts):
                names.append(relative.as_posix())
    return sorted(names)
