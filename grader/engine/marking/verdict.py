"""Judge what a function returned. A check is passed only on the evidence of all its cases."""

import math
from collections.abc import Sequence

from ..compare import Parts, WrongForm
from ..problem import Case, Check, Question
from ..protocol import Outcome, TaskResult
from ..trials import Trial, Verdict


def judge(question: Question, run: TaskResult, reading: int = 0) -> Verdict:
    trials = try_cases(question, question.cases, run)
    passed: list[bool] = []
    for index, check in enumerate(question.checks):
        own = [trial for trial in trials if trial.case.check in (index, None)]
        holds = bool(own) and all(_satisfies(question, index, check, trial) for trial in own)
        passed.append(holds and (check.needs is None or passed[check.needs]))
    weight = sum(check.weight for check, ok in zip(question.checks, passed, strict=True) if ok)
    return Verdict(run, trials, tuple(passed), weight, reading)


def try_cases(question: Question, cases: Sequence[Case], run: TaskResult) -> tuple[Trial, ...]:
    if run.state != "ran":
        return ()
    return tuple(
        try_case(question, case, outcome) for case, outcome in zip(cases, run.outcomes, strict=True)
    )


def try_case(question: Question, case: Case, outcome: Outcome) -> Trial:
    if outcome.failure:
        return Trial(case, outcome)
    compare = question.compare
    try:
        got = compare.read(outcome.value)
        if isinstance(compare, Parts):
            for (name, part), item in zip(compare.parts.items(), got, strict=True):
                if isinstance(item, WrongForm):
                    form = f"{item} for `{name}`, which should be {part.form()}"
                    return Trial(case, outcome, got, form)
        if question.kind == "design":
            misses = tuple(
                tuple(miss for limit in check.limits if (miss := limit.miss(compare, got)))
                for check in question.checks
            )
            return Trial(case, outcome, got, "", math.inf if any(misses) else 0.0, misses)
    except WrongForm as problem:
        return Trial(case, outcome, None, f"{problem}, but should return {compare.form()}")
    error = 0.0 if question.form_only else compare.error(got, case.expected)
    return Trial(case, outcome, got, "", error)


def _satisfies(question: Question, index: int, check: Check, trial: Trial) -> bool:
    if trial.right:
        return True
    if trial.got is None or question.form_only:
        return False
    if question.kind == "design":
        return bool(trial.misses) and not trial.misses[index]
    if check.parts and isinstance(question.compare, Parts):
        return question.compare.error(trial.got, trial.case.expected, check.parts) <= 1
    return False
