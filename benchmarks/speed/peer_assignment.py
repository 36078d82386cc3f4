"""Our five exercises as a peer's instructor would write them: same text, same number of cases."""

from dataclasses import dataclass
from pathlib import Path

import nbformat
import numpy as np

from grader.exercise.bank import Bank
from grader.exercise.cases import graded_problem
from grader.exercise.parameters import draw_variant
from grader.exercise.statement import statement_markdown

from .answers import ASSIGNMENT
from .meter import BenchError

_LEAST_CASES = 8


@dataclass(frozen=True)
class Question:
    id: str
    function: str
    signature: str
    statement: str
    test: str  # code that raises unless every case passes


def questions() -> list[Question]:
    bank, found = Bank(), []
    for id, answers in ASSIGNMENT.items():
        variant = draw_variant(bank.get(id), "benchmark")
        (question,) = graded_problem(variant).questions
        if len(question.cases) < _LEAST_CASES:
            raise BenchError(f"{id} has only {len(question.cases)} cases.")
        lines = ["import numpy as np"]
        for case in question.cases:
            call = f"{answers.function}({', '.join(map(_literal, case.arguments))})"
            tolerance = 1e-6 * float(np.abs(case.expected).max())
            lines.append(
                f"np.testing.assert_allclose({call}, {_literal(case.expected)}, atol={tolerance})"
            )
        text = statement_markdown(variant)
        found.append(Question(id, answers.function, answers.signature, text, "\n".join(lines)))
    return found


def write_notebook(path: Path, cells: list[nbformat.NotebookNode]) -> None:
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    cells = [nbformat.v4.new_code_cell("import numpy as np"), *cells]
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)


def _literal(value: object) -> str:
    return f"np.array({value.tolist()})" if isinstance(value, np.ndarray) else repr(value)
