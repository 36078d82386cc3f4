"""Mark a submission: one run for the marks and, only if something failed, one for the feedback.

The process that saw the graded inputs could smuggle them out in any text or number it sends. So
whatever a student is shown comes from a second process, which is given only example inputs.
"""

from collections.abc import Sequence
from dataclasses import replace

from ..kinds import kind_of
from ..problem import Problem
from ..protocol import Runner, Source, Task, TaskResult
from ..results import ExerciseResult
from .assessment import Assessment
from .scoring import result_of

# Examples are small, so a function that has already timed out gets less time on them.
_SECONDS_AFTER_A_TIMEOUT = 0.3


def mark(
    runner: Runner, sources: Sequence[Source], problems: Sequence[Problem], *, feedback: bool = True
) -> list[ExerciseResult]:
    """One result for each problem. Raises `GraderFault` only if the runner itself fails."""
    assessed = assess(runner, sources, problems, feedback=feedback)
    return [result_of(works, feedback=feedback) for works in assessed]


def assess(
    runner: Runner, sources: Sequence[Source], problems: Sequence[Problem], *, feedback: bool
) -> list[list[Assessment]]:
    """For each problem, an assessment of each question."""
    by_problem = [[Assessment(problem, q) for q in problem.questions] for problem in problems]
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
    return by_problem


def _answers(
    runner: Runner, sources: Sequence[Source], asked: Sequence[tuple[Assessment, Task]]
) -> list[TaskResult]:
    """All that have to be run share one run. With no files, the runner itself holds the answers."""
    answers = [kind_of(w.question).answer(task, sources) if sources else task for w, task in asked]
    tasks = [answer for answer in answers if isinstance(answer, Task)]
    runs = iter(runner.run(sources, tasks) if tasks else ())
    return [next(runs) if isinstance(answer, Task) else answer for answer in answers]


def _run_graded(
    runner: Runner, sources: Sequence[Source], jobs: list[tuple[Assessment, int]]
) -> None:
    asked = [(work, work.task(work.question.cases, reading=reading)) for work, reading in jobs]
    for (work, reading), run in zip(jobs, _answers(runner, sources, asked), strict=True):
        work.consider(run, reading)


def _gather_examples(runner: Runner, sources: Sequence[Source], works: list[Assessment]) -> None:
    failing = [w for w in works if w.verdict and w.failing_checks and w.verdict.run.state != "stub"]
    _run_examples(runner, sources, failing, thorough=False)
    for work in failing:
        if work.verdict is None or work.timed_out:
            continue
        if work.examples and all(trial.right for trial in work.examples):
            if len(works) > 1:
                # Right in a fresh process: another exercise's code may have spoilt the first one.
                _run_graded(runner, sources, [(work, work.verdict.reading)])
            if work.failing_checks and kind_of(work.question).takes_inputs:
                _run_examples(runner, sources, [work], thorough=True)


def _run_examples(
    runner: Runner, sources: Sequence[Source], works: list[Assessment], *, thorough: bool
) -> None:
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
    runs = _answers(runner, sources, [(work, task) for work, _, task in jobs])
    for (work, cases, _), run in zip(jobs, runs, strict=True):
        work.clean_run = run
        try_cases = kind_of(work.question).try_cases
        work.examples += work.guarded(try_cases, work.question, cases, run) or ()
