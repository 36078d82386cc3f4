"""Which warm interpreter a run needs.

Forking costs in proportion to what is loaded, and most answers need only NumPy. So a run begins in
a light interpreter, and begins again in a full one if it reaches for SciPy or Matplotlib. With
the full one alone, grading takes a third more CPU time.
"""

import re
from collections.abc import Sequence

from ..protocol import Source

_IMPORT = re.compile(
    r"(?:from|import) +(?:scipy|matplotlib)\b(?:[\w.]* +import\b)?(\s*\([^()]{0,999}\)|[^\n#;]*)"
)
_INDENTED_WORD = re.compile(r"(?<![\w.])[^\W\d]\w*(?=[.(])")


class NeedsFullInterpreter(Exception):
    """Student code began to import a library that the light interpreter leaves out."""


def seems_to_need_scipy(sources: Sequence[Source]) -> bool:
    """A guess that saves a false start: whether a function seems to use SciPy. It moves no mark."""
    text = "\n".join(cell for source in sources for cell in source.cells)
    names: set[str] = set()
    for statement in _IMPORT.finditer(text):
        if "*" in statement[1]:
            return True  # the runner can tell what this binds only if the library is loaded
        if "scipy" in statement[0]:
            names.update(re.findall(r"\w+", statement[1]), ["scipy"])
    if not names:
        return False
    indented = "\n".join(line for line in text.split("\n") if line.startswith((" ", "\t")))
    return not names.isdisjoint(_INDENTED_WORD.findall(indented))
