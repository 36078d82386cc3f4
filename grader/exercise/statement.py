"""What a student is asked: the statement with their numbers, an example, the marking, the stub."""

import functools
import textwrap
from types import SimpleNamespace
from typing import Any

from grader.engine.diagnose import notation
from grader.engine.errors import GraderFault
from grader.engine.kinds import kind_of

from .cases import CaseBook, draw_case, expected_value
from .declaration import Project, Step
from .loader import describe_fault
from .parameters import draw_parameters
from .random_numbers import Rng
from .solutions import givens_of, literal
from .templating import filled_in
from .variant import Variant

_EXAMPLE_TRIES = 60


def statement_markdown(variant: Variant) -> str:
    """The whole text but the title: Markdown with $math$."""
    exercise = variant.load()
    try:
        blocks = [filled_in(exercise.statement, variant.params)]
        total = sum(rule.weight for step in exercise.steps for rule in step.checks)
        for number, step in enumerate(exercise.steps, 1):
            book = CaseBook(step, variant.seed, variant.params)
            if len(exercise.steps) > 1:
                blocks.append(f"**Step {number}: `{_signature(step)}`**")
            blocks += [
                book.kind.state_return(step.compare, variant.limits),
                _bans(step),
                _example(exercise, book),
                _marking(book, variant.points / total),
            ]
    except Exception as error:
        raise GraderFault(describe_fault(exercise.id, error)) from error
    return "\n\n".join(filter(None, blocks)) + "\n"


def _signature(step: Step) -> str:
    return f"{step.function}({', '.join(step.argument_names)})"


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
    if not book.kind.takes_inputs and not exercise.draw:
        return ""
    question = book.question(book.graded)
    for attempt in range(_EXAMPLE_TRIES):
        if book.kind.takes_inputs:
            worked = _for_other_inputs(exercise, book, attempt)
        else:
            worked = _for_other_numbers(exercise, book.step, attempt)
        lenient = attempt >= _EXAMPLE_TRIES // 2
        if worked and (text := book.kind.state_example(question, *worked, lenient=lenient)):
            return f"**Example.** {text}"
    return ""


def _for_other_inputs(exercise: Project, book: CaseBook, attempt: int) -> tuple[str, Any] | None:
    step = book.step
    rng = Rng(exercise.id, step.function, "worked example", attempt, simple=True)
    check = attempt // 10 % len(step.checks)
    case = draw_case(step, book.p, check, rng, step.checks[check].small[0])
    if not book.not_graded([case]):
        return None
    return notation.inputs(step.argument_names, case.arguments), case.expected


@functools.lru_cache(maxsize=1024)
def _for_other_numbers(exercise: Project, step: Step, attempt: int) -> tuple[str, Any]:
    params = draw_parameters(exercise, f"worked example {attempt}", example=True)
    given = ", ".join(f"`{name} = {literal(value)}`" for name, value in givens_of(params).items())
    return given, expected_value(step, SimpleNamespace(**params), ())


def _marking(book: CaseBook, points_per_weight: float) -> str:
    checks = book.checks()
    lines = [f"**Marking.** {book.kind.state_marking(checks)}", ""]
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
    lines += kind_of(step).stub_body(step.compare)
    return f"def {_signature(step)}:\n" + textwrap.indent("\n".join(lines), "    ")
