"""A bank: exercises/ and solutions/ side by side, loaded by path."""

import difflib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from ..errors import UserError
from .exercise import Exercise, Project
from .loader import load_exercise
from .solutions import personalise


def shipped_bank() -> Path:
    package = Path(__file__).resolve().parent.parent
    return package / "_bank" if (package / "_bank").is_dir() else package.parent


def _read(path: Path) -> str:
    data = path.read_bytes()
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        raise UserError(f"{path} is not UTF-8. Save it again with that encoding.") from None
    return text.replace("\r\n", "\n").replace("\r", "\n")


class Bank:
    """The shipped exercises and those in `extra_folders`, which win where an id is in both."""

    def __init__(self, extra_folders: Iterable[Path] = ()) -> None:
        self._roots: dict[str, Path] = {}
        for root in (shipped_bank(), *map(Path, extra_folders)):
            for path in (root / "exercises").rglob("*.py"):
                relative = path.relative_to(root / "exercises").with_suffix("")
                if not any(part.startswith((".", "_")) for part in relative.parts):
                    self._roots[relative.as_posix()] = root

    def ids(self, only_in: Path | None = None) -> list[str]:
        """Sorted, with the projects after the chapters."""
        ids = (id for id, root in self._roots.items() if only_in in (None, root))
        return sorted(ids, key=lambda id: (id.startswith("case/"), id))

    def resolve(self, name: str) -> str:
        """The id meant by an id, a path to the file, or a last part that only one id has."""
        name = name.replace("\\", "/").removesuffix(".py").rpartition("exercises/")[2]
        if name in self._roots:
            return name
        matches = [id for id in self.ids() if id.endswith("/" + name)]
        if len(matches) == 1:
            return matches[0]
        close = matches or difflib.get_close_matches(name, self.ids(), n=2)
        advice = f"Did you mean {' or '.join(close)}? " if close else ""
        raise UserError(f"There is no exercise {name!r}. {advice}`fdsp list` shows them all.")

    def get(self, id: str) -> Project:
        id = self.resolve(id)
        return load_exercise(id, _read(self._roots[id] / "exercises" / f"{id}.py"))

    def chapter(self, number: int) -> list[Project]:
        """The chapter's exercises in the order of its sections, without the projects."""
        exercises = [self.get(id) for id in self.ids() if _may_be_in_chapter(id, number)]
        found = [e for e in exercises if e.chapter == number and isinstance(e, Exercise)]
        return sorted(found, key=course_order)

    def solution(self, id: str, params: Mapping[str, Any]) -> str:
        return self.solutions(id, params)[""]

    def solutions(self, id: str, params: Mapping[str, Any]) -> dict[str, str]:
        """NAME.py under "", and each further NAME__METHOD.py under METHOD."""
        id = self.resolve(id)
        main = self._roots[id] / "solutions" / f"{id}.py"
        if not main.is_file():
            raise UserError(f"{id} has no solution. Write one in solutions/{id}.py.")
        others = sorted(main.parent.glob(f"{main.stem}__*.py"))
        paths = {"": main} | {path.stem.removeprefix(f"{main.stem}__"): path for path in others}
        try:
            return {method: personalise(_read(path), params) for method, path in paths.items()}
        except SyntaxError as error:
            where = f"A solution of {id} has a syntax error in line {error.lineno}"
            raise UserError(f"{where}: {error.msg}. Correct the file.") from None


def _may_be_in_chapter(id: str, number: int) -> bool:
    """Spares loading the files in other chapters' folders."""
    folder = id.partition("/")[0]
    return not (folder[:2] == "ch" and folder[2:].isdecimal()) or int(folder[2:]) == number


def course_order(exercise: Project) -> tuple[Any, ...]:
    section = [int(part) for part in exercise.section.split(".")]
    return (not isinstance(exercise, Exercise), section, exercise.difficulty, exercise.id)
