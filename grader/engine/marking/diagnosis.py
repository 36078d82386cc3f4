"""Choose the diagnosis for one function, and the example that goes with it.

Graded trials count as evidence for or against a cause. Every word and number that is shown comes
from an example trial.
"""

from collections.abc import Sequence
from dataclasses import replace

from ..diagnose import errors, notation, wrong_values
from ..diagnose.conditions import find_condition
from ..kinds import kind_of
from ..problem import Question
from ..protocol import Limits, TaskResult
from ..results import Diagnosis, Example
from ..trials import Trial, Verdict


def diagnose(
    question: Question,
    limits: Limits,
    verdict: Verdict,
    clean_run: TaskResult | None,
    examples: Sequence[Trial],
) -> Diagnosis:
    function, state = question.function, verdict.run.state
    if state == "stub":
        return errors.untouched(function)
    if state == "missing":
        return errors.not_found(function, clean_run)
    if state == "broken" and clean_run and clean_run.failure:
        return errors.from_failure(clean_run.failure, function, limits)

    failing_examples = [trial for trial in examples if not trial.right]
    if not failing_examples:
        return _without_example(question, limits, verdict)
    # An error or a wrong form comes first: until it is mended, no relation can hold on every case.
    shown = min(failing_examples, key=lambda t: (not t.outcome.failure, not t.wrong_form))
    trials = list({id(trial.case): trial for trial in (*verdict.trials, *examples)}.values())
    found = _cause(question, limits, trials, shown)

    timed_out = any(t.outcome.failure and t.outcome.failure.kind == "timeout" for t in trials)
    if not timed_out and (condition := find_condition(question.argument_names, trials)):
        fails, passes = condition
        text = f"On every input tried, it fails when {fails} and passes when {passes}."
        if found.kind == "unexplained":
            label = f"fails when {fails}".replace("`", "")
            found = Diagnosis("condition", f"{text} {found.message}", label, hint=found.hint)
        elif found.kind != "known_mistake":
            found = replace(found, message=f"{found.message} {text}")
    return replace(found, example=_example(question, shown))


def _cause(question: Question, limits: Limits, trials: list[Trial], shown: Trial) -> Diagnosis:
    kind = kind_of(question)
    if shown.outcome.failure:
        stopped = errors.from_failure(shown.outcome.failure, question.function, limits)
        if stopped.kind == "timeout" and kind.timeout_hint:
            return replace(stopped, hint=kind.timeout_hint)
        return stopped
    failing = [trial for trial in trials if not trial.right]
    readable = all(trial.readable for trial in trials)
    mistake = wrong_values.known_mistake(question, trials) if readable else None
    has_key = kind.has_key and not question.form_only
    if has_key and not mistake and (found := wrong_values.swapped(question, failing)):
        return found
    if shown.wrong_form:
        return _wrong_form(question, shown)
    return kind.explain(question, trials, shown, mistake)


def _wrong_form(question: Question, shown: Trial) -> Diagnosis:
    if shown.outcome.value is None:
        hint = "End it with `return`, outside the loop. Printing a value does not return it."
        message = f"`{question.function}` returned nothing."
        return Diagnosis("no_return", message, "nothing returned", hint=hint)
    message = f"`{question.function}` returned {shown.wrong_form}."
    return Diagnosis("shape", message, "wrong form", hint="Check your `return` line.")


def _without_example(question: Question, limits: Limits, verdict: Verdict) -> Diagnosis:
    """Right on every example, so only fixed words can be said about the graded cases."""
    failures = [verdict.run.failure, *(trial.outcome.failure for trial in verdict.trials)]
    if failure := next(filter(None, failures), None):
        safe = errors.without_student_text(failure, question.banned)
        found = errors.from_failure(safe, question.function, limits)
        if failure.kind in ("timeout", "memory") and verdict.trials:
            hint = (
                "It is right on small inputs, but needs too much for the largest graded one. "
                "How does its work grow with the length of the input?"
            )
            return replace(
                found, hint=hint, label=f"too {'slow' if failure.kind == 'timeout' else 'large'}"
            )
        return replace(found, message=f"On a graded input, {found.message}")
    readable = all(trial.readable for trial in verdict.trials)
    if readable and (mistake := wrong_values.known_mistake(question, verdict.trials)):
        return Diagnosis("known_mistake", mistake.hint, mistake.name)
    failed = [c.name for c, ok in zip(question.checks, verdict.passed, strict=True) if not ok]
    message = (
        f'Your output is wrong on a graded input of the check "{failed[0]}", '
        "but right on every example that we tried."
    )
    hint = "Try inputs of your own that fit the check's name, long ones too."
    return Diagnosis("unexplained", message, "unexplained", hint=hint)


def _example(question: Question, shown: Trial) -> Example:
    snippet = notation.snippet(question.function, question.argument_names, shown.case.arguments)
    example = Example(snippet, _returned(question, shown), printed=shown.outcome.printed)
    return kind_of(question).illustrate(question, shown, example)


def _returned(question: Question, trial: Trial) -> str:
    if trial.outcome.failure:
        return ""
    if trial.got is None:
        return notation.brief(trial.outcome.value)[:400]
    return notation.result(question.compare, trial.got)


def staff_notes(question: Question, verdict: Verdict) -> list[str]:
    """The first failing graded case of each failing check, in full."""
    notes = []
    seen = set()
    for trial in verdict.trials:
        check = trial.case.check
        if trial.right or check in seen or (check is not None and verdict.passed[check]):
            continue
        seen.add(check)
        text = (
            f"`{question.function}`" if check is None else f'Check "{question.checks[check].name}"'
        )
        if trial.case.arguments:
            text += f" with {notation.inputs(question.argument_names, trial.case.arguments)}"
        if failure := trial.outcome.failure:
            at = f" at {errors.place(failure.frames[-1])}" if failure.frames else ""
            text += f": {failure.name or failure.kind}{at}. {failure.message}".rstrip()
        else:
            text += f": returned `{_returned(question, trial)}`."
        if trial.case.expected is not None:
            text += (
                f" Expected `{notation.expected_result(question.compare, trial.case.expected)}`."
            )
        notes.append(text)
    return notes
