"""Mark a submission: one run for the marks and, only if something failed, one for the feedback.

The process that saw the graded inputs could smuggle them out in any text or number it sends. So
whatever a student is shown comes from a second process, which is given only example inputs.
"""

import traceback
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..problem import Case, Problem, Question
from ..protocol import Runner, Source, Task, TaskResult
from ..results import CheckResult, Diagnosis, ExerciseResult, ExerciseStatus
from ..trials import Trial, Verdict
from .diagnosis import diagnose, staff_notes
from .verdict import judge, try_cases

# Examples are small, so a function that has already timed out gets less time on them.
_SECONDS_AFTER_A_TIMEOUT = 0.3


@dataclass
class _Work:
    """One question on its way through the runs."""

    problem: Problem
    question: Question
    verdict: Verdict | None = None
    clean_run: TaskResult | None = None
    examples: tuple[Trial, ...] = ()
    faults: list[str] = field(default_factory=list)

    def task(self, cases: Sequence[Case], **options: Any) -> Task:
        calls = tuple(case.arguments for case in cases)
        task = Task(self.question.function, calls, self.question.banned, self.problem.limits)
        return replace(task, **options) if options else task

    def guarded(self, action: Callable[..., Any], *arguments: Any) -> Any:
        """A fault in one exercise's code must not cost the others."""
        try:
            with np.errstate(all="ignore"):  # students' values may overflow anything
                return action(*arguments)
        except Exception:
            self.faults.append(traceback.format_exc())
            return None

    def consider(self, run: TaskResult, reading: int) -> None:
        verdict = self.guarded(judge, self.question, run, reading)
        if verdict and (self.verdict is None or verdict.weight > self.verdict.weight):
            self.verdict = verdict

    @property
    def failing_checks(self) -> list[int]:
        passed = self.verdict.passed if self.verdict else ()
        return [index for index, ok in enumerate(passed) if not ok]

    @property
    def timed_out(self) -> bool:
        trials = self.verdict.trials if self.verdict else ()
        return any(t.outcome.failure and t.outcome.failure.kind == "timeout" for t in trials)


def mark(
    runner: Runner, sources: Sequence[Source], problems: Sequence[Problem], *, feedback: bool = True
) -> list[ExerciseResult]:
    """One result for each problem. Raises `GraderFault` only if the runner itself fails."""
    by_problem = [[_Work(problem, q) for q in problem.questions] for problem in problems]
    works = [work for group in by_problem for work in group]
    _run_graded(runner, sources, [(work, 0) for work in works])
    _run_graded(
        runner,
        sources,
        [
            (work, reading)
            for work in works
            if work.verdict and work.failing_checks
            for reading in range(1, min(work.verdict.run.readings, 3))
        ],
    )
    if feedback:
        _gather_examples(runner, sources, works)
    return [_result(group, feedback) for group in by_problem]


def _run_graded(runner: Runner, sources: Sequence[Source], jobs: list[tuple[_Work, int]]) -> None:
    if not jobs:
        return
    tasks = [work.task(work.question.cases, reading=reading) for work, reading in jobs]
    for (work, reading), run in zip(jobs, runner.run(sources, tasks), strict=True):
        work.consider(run, reading)


def _gather_examples(runner: Runner, sources: Sequence[Source], works: list[_Work]) -> None:
    failing = [w for w in works if w.verdict and w.failing_checks and w.verdict.run.state != "stub"]
    _run_examples(runner, sources, failing, thorough=False)
    for work in failing:
        if work.verdict is None or work.timed_out:
            continue
        if work.examples and all(trial.right for trial in work.examples):
            if len(works) > 1:
                # Right in a fresh process: another exercise's code may have spoilt the first one.
                _run_graded(runner, sources, [(work, work.verdict.reading)])
            if work.failing_checks and work.question.kind == "function":
                _run_examples(runner, sources, [work], thorough=True)


def _run_examples(
    runner: Runner, sources: Sequence[Source], works: list[_Work], *, thorough: bool
) -> None:
    if not works:
        return
    jobs = []
    for work in works:
        assert work.verdict
        ran = work.verdict.run.state == "ran"
        cases = work.guarded(work.question.examples, work.failing_checks, thorough) if ran else ()
        limits = work.problem.limits
        if work.timed_out:
            limits = replace(limits, seconds=min(limits.seconds, _SECONDS_AFTER_A_TIMEOUT))
        task = work.task(cases or (), limits=limits, reading=work.verdict.reading, keep_prints=True)
        jobs.append((work, cases or (), task))
    runs = runner.run(sources, [task for _, _, task in jobs])
    for (work, cases, _), run in zip(jobs, runs, strict=True):
        work.clean_run = run
        work.examples += work.guarded(try_cases, work.question, cases, run) or ()


def _result(works: list[_Work], feedback: bool) -> ExerciseResult:
    problem = works[0].problem
    verdicts = [work.verdict for work in works if work.verdict]
    if len(verdicts) < len(works):
        faults = [fault for work in works for fault in work.faults]
        return grader_error(problem.id, problem.title, problem.points, faults)

    total = sum(check.weight for work in works for check in work.question.checks)
    checks = []
    for work, verdict in zip(works, verdicts, strict=True):
        prefix = f"{work.question.function}: " if len(works) > 1 else ""
        for check, passed in zip(work.question.checks, verdict.passed, strict=True):
            share = round(problem.points * check.weight / total, 4)
            name = prefix + check.name
            if check.needs is not None and not verdict.passed[check.needs]:
                name += f' (counts only with "{work.question.checks[check.needs].name}")'
            checks.append(CheckResult(name, passed, share * passed, share))

    diagnoses: list[Diagnosis] = []
    notes: list[str] = []
    for_staff: list[str] = []
    for work, verdict in zip(works, verdicts, strict=True):
        if feedback and work.failing_checks:
            diagnoses.append(_diagnosis(work, verdict))
            notes += work.clean_run.notes if work.clean_run else ()
            for_staff += work.guarded(staff_notes, work.question, verdict) or ()
            for_staff += [f"The mark stands, but feedback failed:\n{f}" for f in work.faults]
    diagnoses.sort(key=lambda found: found.kind == "not_attempted")  # work begun comes first
    return ExerciseResult(
        id=problem.id,
        title=problem.title,
        status=_status(verdicts),
        score=round(problem.points * (sum(verdict.weight for verdict in verdicts) / total), 4),
        max_score=problem.points,
        checks=tuple(checks),
        diagnosis=diagnoses[0] if diagnoses else None,
        later_diagnoses=tuple(diagnoses[1:]),
        notes=tuple(dict.fromkeys(notes)),
        staff_notes=tuple(for_staff),
    )


def _diagnosis(work: _Work, verdict: Verdict) -> Diagnosis:
    question = work.question
    found = work.guarded(
        diagnose, question, work.problem.limits, verdict, work.clean_run, work.examples
    ) or Diagnosis("unexplained", "The result is not the expected one.", "unexplained")
    return replace(found, function=question.function)


def _status(verdicts: list[Verdict]) -> ExerciseStatus:
    if all(all(verdict.passed) for verdict in verdicts):
        return "passed"
    if any(any(verdict.passed) for verdict in verdicts):
        return "partial"
    attempted = [v for v in verdicts if v.run.state not in ("missing", "stub")]
    if not attempted:
        return "not_attempted"
    failures = [verdict.run.failure for verdict in attempted]
    failures += [trial.outcome.failure for verdict in attempted for trial in verdict.trials]
    kinds = {failure.kind for failure in failures if failure}
    ranked: tuple[ExerciseStatus, ...] = ("banned", "timeout", "memory")
    return next((kind for kind in ranked if kind in kinds), "error" if kinds else "failed")


def grader_error(id: str, title: str, points: float, faults: Sequence[str]) -> ExerciseResult:
    message = "The grader failed on this exercise. That is our fault, and the mark is not final."
    return ExerciseResult(
        id=id,
        title=title,
        status="grader_error",
        score=0.0,
        max_score=points,
        diagnosis=Diagnosis("grader_error", message, "grader fault"),
        staff_notes=tuple(faults),
    )
