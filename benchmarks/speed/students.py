"""Synthetic students. Each does the same work, whichever tool made the handout."""

import base64
import functools
import io
import json
import random
import re
import textwrap
from dataclasses import dataclass
from pathlib import Path
from string import Template
from typing import Any

from .answers import ASSIGNMENT, Answers
from .meter import BenchError

Cell = dict[str, Any]

_NAMES = {
    "y": ("y", "out", "result", "res", "output", "values", "ans", "samples"),
    "k": ("k", "n", "kk", "idx", "pos", "step"),
    "i": ("i", "j", "ii", "q", "r", "index"),
    "t": ("t", "tmp", "term", "val", "s", "part", "c"),
}
_PYPLOT = "%matplotlib inline\nimport matplotlib.pyplot as plt"
# In turn, so that a small class has the same mix as a large one. The first is of middling cost.
_IMPORTS = (_PYPLOT, f"{_PYPLOT}\nfrom scipy import signal", "import math")
_SCRATCH_SHARE = 0.4


@dataclass(frozen=True)
class Student:
    number: int
    slips: bool  # whether they are in the class that has 30% of its answers wrong

    @property
    def id(self) -> str:
        return f"s{self.number:06}"

    @property
    def right(self) -> set[str]:
        """The exercises that must get full marks. No other may."""
        if not self.slips:
            return set(ASSIGNMENT)
        # Any 15 of each ten students' 50 answers.
        wrong = random.Random(f"wrong {self.number // 10}").sample(range(50), 15)
        return {id for n, id in enumerate(ASSIGNMENT, self.number % 10 * 5) if n not in wrong}

    def hand_in(self, handout: Path, target: Path) -> None:
        """Fill in the stubs, add scratch cells with their output, and save as Jupyter does."""
        rng = random.Random(f"work {self.number}")
        notebook = json.loads(handout.read_bytes())
        imports, right = _IMPORTS[self.number % len(_IMPORTS)], self.right
        stubs = {f"def {answers.signature}:": id for id, answers in ASSIGNMENT.items()}
        cells = []
        for cell in notebook["cells"]:
            cells.append(cell)
            source = "".join(cell["source"])
            if source == "import numpy as np":
                cell["source"] = f"{source}\n{imports}"
            elif id := stubs.pop(source.partition("\n")[0], None):
                stub = re.split(r"\n *(?:# YOUR CODE|raise NotImplementedError)", source)[0]
                cell["source"] = stub + _body(ASSIGNMENT[id], id in right, rng)
                if rng.random() < _SCRATCH_SHARE:
                    cells.append(_scratch(ASSIGNMENT[id], imports, rng))
        if stubs:
            raise BenchError(f"{handout} has no stub for {', '.join(stubs.values())}.")
        for count, cell in enumerate((c for c in cells if c["cell_type"] == "code"), 1):
            cell["execution_count"] = count
            cell["source"] = "".join(cell["source"]).splitlines(keepends=True)
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_text(json.dumps(notebook | {"cells": cells}, indent=1), encoding="utf-8")


def synthetic_class(size: int, slips: bool) -> list[Student]:
    return [Student(number, slips) for number in range(size)]


def verify(tool: str, students: list[Student], full_marks: dict[str, set[str]]) -> None:
    for student in students:
        if (found := full_marks.get(student.id)) != student.right:
            raise BenchError(
                f"{tool} gave {student.id} full marks for {found}, not {student.right}."
            )


def _body(answers: Answers, right: bool, rng: random.Random) -> str:
    old, new = ("", "") if right else rng.choice(answers.slips)
    style = rng.choice([style for style in answers.styles if old in style]).replace(old, new)
    names = {key: rng.choice(choices) for key, choices in _NAMES.items()}
    remark = f"\n# lecture {rng.randint(1, 30)}, slide {rng.randint(1, 60)}"
    return textwrap.indent(remark + Template(textwrap.dedent(style)).substitute(names), "    ")


def _scratch(answers: Answers, imports: str, rng: random.Random) -> Cell:
    lines = [f"mine = {answers.trial}", "print(mine)"]
    numbers = " ".join(f"{rng.gauss(0, 1):.8f}" for _ in range(16))
    outputs: list[Cell] = [{"output_type": "stream", "name": "stdout", "text": f"[{numbers}]\n"}]
    if "scipy" in imports:
        lines.append(f"print({answers.scipy})")
    if "pyplot" in imports and rng.random() < 0.5:
        lines += ["plt.plot(mine, 'o-')", "plt.show()"]
        picture = {"image/png": _picture()}
        outputs.append({"output_type": "display_data", "metadata": {}, "data": picture})
    source = Template("\n".join(lines)).substitute(n=rng.randint(2, 400))
    cell = {"cell_type": "code", "id": f"{rng.getrandbits(32):08x}", "metadata": {}}
    return cell | {"source": source, "outputs": outputs}


@functools.cache
def _picture() -> str:
    from matplotlib.figure import Figure

    figure, file = Figure(), io.BytesIO()
    figure.subplots().plot([(-0.8) ** k for k in range(20)], "o-")
    figure.savefig(file, format="png")
    return base64.b64encode(file.getvalue()).decode()
