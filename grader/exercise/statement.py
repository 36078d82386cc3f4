"""What a student is asked: the statement with their numbers, an example, the marking, the stub."""

import functools
import math
import re
import textwrap
from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any

import jinja2
import numpy as np

from grader.engine.compare import Comparator, Gain, Parts
from grader.engine.compare.specification import GAIN_SLACK_DB
from grader.engine.diagnose import notation
from grader.engine.errors import GraderFault
from grader.engine.marking.verdict import judge
from grader.engine.protocol import Limits, Outcome, TaskResult

from .cases import MARGIN, CaseBook, draw_case, expected_value
from .declaration import Project, Step
from .loader import describe_fault
from .parameters import draw_parameters
from .random_numbers import Rng
from .solutions import givens_of, literal
from .variant import Variant

_EXAMPLE_TRIES = 60


def _plain(value: Any) -> Any:
    """8000.0 reads as 8000, and 0.1 + 0.2 as 0.3."""
    if isinstance(value, float):
        return f"{value + 0.0:.12g}"
    return (
        "[" + ", ".join(str(_plain(v)) for v in value) + "]" if isinstance(value, list) else value
    )


def _signed(value: float) -> str:
    return f"{'-' if value < 0 else '+'} {_plain(abs(value))}"


def _terms(coefficients: Sequence[float], symbols: Sequence[str]) -> str:
    """A sum in LaTeX, without zero terms or factors of 1."""
    terms = [
        f"{_signed(c).removesuffix(' 1') if symbol else _signed(c)} {symbol}".rstrip()
        for c, symbol in zip(coefficients, symbols, strict=True)
        if c
    ]
    return " ".join(terms).removeprefix("+ ") or "0"


def _poly(coefficients: Sequence[float], variable: str = "") -> str:
    """In powers of 1/z, or, given a `variable`, in its falling positive powers."""
    n = len(coefficients)
    powers = range(n - 1, -1, -1) if variable else range(0, -n, -1)
    variable = variable or "z"
    return _terms(
        coefficients, [{0: "", 1: variable}.get(k, f"{variable}^{{{k}}}") for k in powers]
    )


def _lags(coefficients: Sequence[float], signal: str, index: str = "k") -> str:
    """c0 x(k) + c1 x(k-1) + ..."""
    lags = range(len(coefficients))
    return _terms(coefficients, [f"{signal}({index}{f'-{k}' if k else ''})" for k in lags])


# LaTeX is full of "{#" and "{%", so comments are off and a block tag needs its space.
_JINJA = jinja2.Environment(
    undefined=jinja2.StrictUndefined,
    finalize=_plain,
    block_start_string="{% ",
    comment_start_string="<!--#",
    comment_end_string="#-->",
)
_JINJA.filters |= {"signed": _signed, "poly": _poly, "lags": _lags}
_template = functools.lru_cache(maxsize=512)(_JINJA.from_string)


def statement_markdown(variant: Variant) -> str:
    """The whole text but the title: Markdown with $math$."""
    exercise = variant.load()
    try:
        blocks = [_template(exercise.statement).render(variant.params)]
        total = sum(rule.weight for step in exercise.steps for rule in step.checks)
        for number, step in enumerate(exercise.steps, 1):
            book = CaseBook(variant, step)
            if len(exercise.steps) > 1:
                blocks.append(f"**Step {number}: `{_signature(step)}`**")
            blocks += [
                _returns(step, variant.limits),
                _bans(step),
                _example(exercise, book),
                _marking(book, variant.points / total),
            ]
    except Exception as error:
        raise GraderFault(describe_fault(exercise.id, error)) from error
    return "\n\n".join(filter(None, blocks)) + "\n"


def _signature(step: Step) -> str:
    return f"{step.function}({', '.join(step.argument_names)})"


def _returns(step: Step, limits: Limits) -> str:
    text = f"**Return** {step.compare.form()}"
    if step.kind == "design":
        return (
            f"{text}. Any design that meets the limits below is right. The function may run for "
            f"{limits.seconds:g} s: do a longer search outside it, and type in the result."
        )
    joint = ". Accuracy: " if isinstance(step.compare, Parts) else ", "
    return f"{text}{joint}{step.compare.rule()}."


def _bans(step: Step) -> str:
    modules: dict[str, list[str]] = {}
    for name in step.banned:
        module, _, last = name.rpartition(".")
        if last in ("fft", "fftpack") and "." not in module:
            modules[f"the transforms of `{name}`"] = []
        else:
            modules.setdefault(f"from `{module}`", []).append(f"`{last}`")
    groups = "; ".join(f"{', '.join(names)} {text}".lstrip() for text, names in modules.items())
    return groups and f"**Not allowed** inside `{step.function}` or its helpers: {groups}."


def _example(exercise: Project, book: CaseBook) -> str:
    """Worked by the reference, on inputs or numbers that are not graded."""
    for attempt in range(_EXAMPLE_TRIES):
        if book.step.kind == "function":
            text = _example_call(exercise, book, attempt)
        else:
            text = _example_answer(exercise, book, attempt) if exercise.draw else ""
        if text:
            return f"**Example.** {text}"
    return ""


def _example_call(exercise: Project, book: CaseBook, attempt: int) -> str:
    step = book.step
    rng = Rng(exercise.id, step.function, "worked example", attempt, simple=True)
    check = attempt // 10 % len(step.checks)
    case = draw_case(step, book.p, check, rng, step.checks[check].small[0])
    if not book.not_graded([case]):
        return ""
    given = notation.inputs(step.argument_names, case.arguments)
    return f"With {given}, the result is `{notation.expected_result(step.compare, case.expected)}`."


def _example_answer(exercise: Project, book: CaseBook, attempt: int) -> str:
    step = book.step
    givens, other = _worked(exercise, step, attempt)
    if step.kind == "design":
        copied = judge(book.question(book.graded), TaskResult("ran", (Outcome(other),)))
        if copied.weight:
            return ""
    elif not _gives_nothing_away(step, other, book.graded[0].expected, attempt):
        return ""
    given = ", ".join(f"`{name} = {literal(value)}`" for name, value in givens.items())
    verb = "could return" if step.kind == "design" else "would answer"
    text = f"Someone given {given} {verb} `{notation.expected_result(step.compare, other)}`."
    leaks = step.kind == "answer" and key_in(text, step.compare, book.graded[0].expected)
    return "" if leaks else text


@functools.lru_cache(maxsize=1024)
def _worked(exercise: Project, step: Step, attempt: int) -> tuple[dict[str, Any], Any]:
    params = draw_parameters(exercise, f"worked example {attempt}", example=True)
    return givens_of(params), expected_value(step, SimpleNamespace(**params), ())


def _gives_nothing_away(step: Step, other: Any, key: Any, attempt: int) -> bool:
    """No part of the example is the student's own; words and counts may be, if none else fits."""
    pairs = zip(step.compare.leaves(other), step.compare.leaves(key), strict=True)
    return step.compare.error(other, key) >= MARGIN and all(
        leaf.compare.error(leaf.value, own.value) > 2
        or (leaf.compare.exact and attempt >= _EXAMPLE_TRIES // 2)
        for leaf, own in pairs
    )


def key_in(text: str, compare: Comparator, key: Any) -> str | None:
    """A value of the key, if it has digits enough that finding it in the text is no accident."""
    printed = {f"{float(found):.4e}" for found in re.findall(r"\d+\.?\d*(?:e[-+]?\d+)?", text)}
    for leaf in compare.leaves(key):
        values = np.abs(leaf.value).ravel().tolist() if isinstance(leaf.value, np.ndarray) else []
        for value in filter(math.isfinite, values):
            if f"{value:.4e}" in printed and float(f"{value:.3e}") != float(f"{value:.4e}"):
                return f"{value:.5g}"
    return None


def _marking(book: CaseBook, points_per_weight: float) -> str:
    checks = book.checks()
    lead = {
        "function": "A check earns its points when all its cases pass.",
        "answer": "Each value earns its own points. Type it in, or let Python work it out.",
        "design": "A requirement earns its points when all its limits hold.",
    }[book.step.kind]
    if any(isinstance(limit, Gain) for check in checks for limit in check.limits):
        lead += f" Gains are checked on a dense grid, band edges included, to {GAIN_SLACK_DB} dB."
    lines = [f"**Marking.** {lead}", ""]
    for check in checks:
        points = f"{check.weight * points_per_weight:.3g}"
        needs = "" if check.needs is None else f', only with "{checks[check.needs].name}"'
        lines.append(f"- {check.name} ({points} point{'s' * (points != '1')}{needs})")
        lines += [f"  - {limit.describe()}" for limit in check.limits]
    return "\n".join(lines)


def stub_source(variant: Variant) -> str:
    """The student's givens, and an empty function for each step."""
    givens = [
        textwrap.fill(
            f"{name} = {literal(value)}", 88, subsequent_indent="    ", break_on_hyphens=False
        )
        if isinstance(value, list) and not any(isinstance(item, str) for item in value)
        else f"{name} = {literal(value)}"
        for name, value in givens_of(variant.params).items()
    ]
    blocks = ["\n".join(givens), *map(_stub, variant.load().steps)]
    return "\n\n\n".join(filter(None, blocks)) + "\n"


def _stub(step: Step) -> str:
    lines = [f'"""{step.summary}"""'] if step.summary else []
    if step.kind == "answer":
        parts = step.compare.parts if isinstance(step.compare, Parts) else {"answer": step.compare}
        lines += [f"{name} = None  # {part.label or part.form()}" for name, part in parts.items()]
        lines.append(f"return {', '.join(parts)}")
    else:
        lines.append("raise NotImplementedError  # replace this line with your code")
    return f"def {_signature(step)}:\n" + textwrap.indent("\n".join(lines), "    ")
