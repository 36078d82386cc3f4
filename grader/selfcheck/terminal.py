"""`python check.py [FILE]`: mark a file on the public cases, in the grader's own sandbox."""

import argparse
import codecs
import io
import re
import sys
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from ..errors import GraderFault, UserError
from ..marking.marker import mark
from ..marking.portable import thaw
from ..marking.problem import Problem
from ..protocol import Source
from ..report.text import paragraph
from ..report.wording import first_to_fix, visible
from ..sandbox import Sandbox
from ..sources import MAX_FILE_BYTES, read_sources
from .begun import has_begun
from .verdicts import verdict_text

_IMPORT = re.compile(r"^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+)?import[ \t]+([\w., \t]*)", re.MULTILINE)
_SPELLINGS = {
    "π": "pi",
    "−": "-",
    "×": "*",
    "·": "*",
    "√": "sqrt",
    "≤": "<=",
    "≥": ">=",
    "∞": "inf",
}


def main(arguments: Sequence[str], folder: Path, assignment: str, cases: bytes) -> int:
    """0 if everything passes, 1 if not, and 2 if there is nothing to check."""
    _survive_any_console()
    parser = argparse.ArgumentParser(
        "python check.py", description="Try your answers on the public examples."
    )
    parser.add_argument(
        "file",
        nargs="?",
        type=Path,
        help=f"your notebook or script (default: {assignment}.ipynb or {assignment}.py)",
    )
    file, problems = parser.parse_args(arguments).file, thaw(cases)
    try:
        return _check(file or _worked_on(folder, assignment, problems), problems)
    except (UserError, GraderFault) as error:
        print(visible(str(error)), file=sys.stderr)
        return 2 if isinstance(error, UserError) else 1
    except KeyboardInterrupt:
        return 130


def _check(file: Path, problems: Sequence[Problem]) -> int:
    sources, notes = _with_helpers(file)
    print(visible(f"Checking {', '.join(source.name for source in sources)}"), flush=True)
    with Sandbox(preload=False) as sandbox:
        results = mark(sandbox, sources, problems)
    for note in notes:
        print(paragraph(note, "Note: "))
    for problem, result in zip(problems, results, strict=True):
        print(f"\n{verdict_text(problem, result)}")
    passed = sum(result.status == "passed" for result in results)
    summary = f"Passed the self-check: {passed} of {len(results)}."
    if any(q.form_only for problem in problems for q in problem.questions):
        summary += " Paper answers were checked for their form only."
    if (first := first_to_fix(results)) and len(results) > 1:
        summary += f" Fix this first: {first.title}."
    print(f"\n{paragraph(summary)}\nThis is not your mark, and nothing has been handed in.")
    if len(sources) > 1:
        print(paragraph("Hand in all of the files that were checked, together in one zip."))
    return int(passed < len(results))


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            return stream.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        why = "it is a folder" if path.is_dir() else str(error.strerror).lower()
        raise UserError(f"Cannot read {path}: {why}. Name your .ipynb or .py file.") from None


def _with_helpers(file: Path) -> tuple[tuple[Source, ...], tuple[str, ...]]:
    """The file and the modules beside it that it imports. Other files there are not its work."""
    files = {file.name: _read(file)}
    while True:
        sources, notes = read_sources(files)
        if not sources:
            raise UserError(" ".join(notes))
        names = {name for source in sources for name in _imported_files(source)}
        found = [n for n in sorted(names - set(files)) if (file.parent / n).is_file()]
        if not found:
            return sources, notes
        files |= {name: _read(file.parent / name) for name in found}


def _imported_files(source: Source) -> set[str]:
    """Every file that an import in `source` might mean."""
    paths = set()
    for origin, names in _IMPORT.findall("\n".join(source.cells)):
        start = source.name.split("/")[: -(len(origin) - len(origin.lstrip("."))) or None]
        for name in ["", *re.findall(r"[\w.]+", names)]:
            parts = [*(start if origin[:1] == "." else []), *re.findall(r"\w+", f"{origin}.{name}")]
            paths |= {"/".join(parts[:count]) for count in range(1, len(parts) + 1)}
    return {path + end for path in paths for end in (".py", "/__init__.py")}


def _worked_on(folder: Path, assignment: str, problems: Sequence[Problem]) -> Path:
    """The handout with the most answers begun, and of two alike the one saved last."""
    functions = [question.function for problem in problems for question in problem.questions]

    def merit(path: Path) -> tuple[int, float]:
        sources, _ = read_sources({path.name: _read(path)})
        return sum(has_begun(sources, name) for name in functions), path.stat().st_mtime

    handouts = [folder / f"{assignment}{suffix}" for suffix in (".ipynb", ".py")]
    with suppress(ValueError):
        return max(filter(Path.is_file, handouts), key=merit)
    raise UserError(
        f"Neither {assignment}.ipynb nor {assignment}.py is beside check.py. "
        "Name your file: python check.py FILE"
    )


def _survive_any_console() -> None:
    """A Windows console or pipe may lack the characters of a hint."""

    def spell(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        character = error.object[error.start]
        name = unicodedata.name(character, "")
        other = name.split()[-1].lower() if name.startswith("GREEK") else f"{character!a}"[1:-1]
        return _SPELLINGS.get(character, other), error.start + 1

    codecs.register_error("fdsp-spell", spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="fdsp-spell")
