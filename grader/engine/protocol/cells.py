"""A student's text under the names that its compiled code carries, so that lines can be found."""

from collections.abc import Sequence
from dataclasses import dataclass

from .tasks import Frame, Source

_MAX_SOURCE = 200


@dataclass(frozen=True)
class Cell:
    """Text whose lines are numbered together: a notebook's cell, or a whole script."""

    file: str
    number: int | None
    lines: Sequence[str]

    @property
    def label(self) -> str:
        """The file name that this cell's compiled code carries."""
        return f"<{self.file}:{self.number or 0}>"

    def frame(self, line: int, function: str = "") -> Frame:
        source = self.lines[line - 1].strip() if 0 < line <= len(self.lines) else ""
        return Frame(self.file, self.number, line, function, source[:_MAX_SOURCE])


def cells_by_label(sources: Sequence[Source]) -> dict[str, Cell]:
    cells = (
        Cell(source.name, number if source.notebook else None, text.split("\n"))
        for source in sources
        for number, text in enumerate(source.cells, 1)
    )
    return {cell.label: cell for cell in cells}
