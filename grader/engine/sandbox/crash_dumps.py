"""Finds the student's lines in what `faulthandler` wrote as a child died."""

import re
from collections.abc import Sequence

from ..protocol import Frame, Source
from ..protocol.cells import cells_by_label

_LINE = re.compile(r'^  File "(.{1,600})", line (\d{1,9}) in (.{1,300}?)\r?$', re.MULTILINE)
_MAX_FRAMES = 8


def frames_in_dump(written: bytes, sources: Sequence[Source]) -> tuple[Frame, ...]:
    """Those of the first dump, outermost first. A forged dump can only name the student's lines."""
    cells = {
        label.encode("ascii", "backslashreplace").decode(): cell
        for label, cell in cells_by_label(sources).items()
    }
    dump = (
        written.decode("ascii", "replace").partition("call first):")[2].partition("call first):")[0]
    )
    frames = dict.fromkeys(
        cells[label].frame(int(line), "" if function == "<module>" else function)
        for label, line, function in _LINE.findall(dump)
        if label in cells
    )
    return tuple(reversed(list(frames)[:_MAX_FRAMES]))
