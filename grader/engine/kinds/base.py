"""All that the grader asks of a kind of exercise."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, ClassVar, Literal

from ..compare import Comparator, Parts, WrongForm
from ..problem import Case, Check, Mistake, Question
from ..protocol import Limits, Outcome, Source, Task, TaskResult
from ..results import Diagnosis, Example
from ..trials import Trial, Verdict

# How far outside the tolerance a known mistake must be, and how far inside it the solution.
MARGIN = 10.0


class Kind(ABC):
    """How an exercise is declared, stated, stubbed, answered, marked, explained and validated.

    A kind knows no particular exercise, so check.py can carry it.
    """

    name: ClassVar[str]

    # Declared

    # Whether the answer is called on drawn inputs. If not, the student's numbers are its one case.
    takes_inputs: ClassVar[bool] = False
    # Whether the reference's value is the right answer, and not just one of many.
    has_key: ClassVar[bool] = True
    # The decorator with which an author adds checks, if any.
    checks_declared_by: ClassVar[Literal["check", "requirement"] | None] = None
    # How much a balanced assignment avoids a second exercise of this kind.
    repetition_cost: ClassVar[float] = 2

    def own_checks(self, compare: Comparator) -> Sequence[Check]:
        """Those that every exercise of this kind has, without declaring them."""
        return ()

    def is_fair(self, question: Question, reference: Any) -> bool:
        """Whether these numbers may be handed out. Asked of kinds that take no inputs."""
        return True

    # Stated, in Markdown

    handout_note: ClassVar[str] = ""  # for the top of a handout that has this kind

    @abstractmethod
    def state_return(self, compare: Comparator, limits: Limits) -> str:
        """What to return, and how good it must be."""

    @abstractmethod
    def state_example(self, question: Question, given: str, value: Any, *, lenient: bool) -> str:
        """The reference's `value` for `given`, or nothing if that would give marks away.

        Another example is then drawn. `lenient` is set once many have been refused.
        """

    @abstractmethod
    def state_marking(self, checks: Sequence[Check]) -> str:
        """The sentence above the list of checks."""

    # Stubbed

    def stub_body(self, compare: Comparator) -> list[str]:
        return ["raise NotImplementedError  # replace this line with your code"]

    # Answered

    def answer(self, task: Task, sources: Sequence[Source]) -> Task | TaskResult:
        """What the sandbox is to run, or the answer itself if it can be read from the files."""
        return task

    # Marked

    passes_self_check: ClassVar[str] = "passes the public examples"

    @abstractmethod
    def measure(self, question: Question, case: Case, outcome: Outcome, got: Any) -> Trial:
        """How far off `got`, the value in its standard form, is. May raise `WrongForm`."""

    @abstractmethod
    def earns_check(self, question: Question, index: int, trial: Trial) -> bool:
        """Whether a value that is not wholly right is still good enough for one check."""

    def for_self_check(self, question: Question) -> Question:
        """Take out whatever a student must not hold."""
        if self.takes_inputs:
            return question
        # The one case is the graded one, and a known mistake's output is a step from the answer.
        return replace(question, mistakes=(), form_only=self.has_key)

    def judge(self, question: Question, run: TaskResult, reading: int = 0) -> Verdict:
        """A check is passed only on the evidence of all its cases."""
        trials = self.try_cases(question, question.cases, run)
        passed: list[bool] = []
        for index, check in enumerate(question.checks):
            own = [trial for trial in trials if trial.case.check in (index, None)]
            holds = bool(own) and all(
                trial.right or (trial.got is not None and self.earns_check(question, index, trial))
                for trial in own
            )
            passed.append(holds and (check.needs is None or passed[check.needs]))
        weight = sum(check.weight for check, ok in zip(question.checks, passed, strict=True) if ok)
        return Verdict(run, trials, tuple(passed), weight, reading)

    def try_cases(
        self, question: Question, cases: Sequence[Case], run: TaskResult
    ) -> tuple[Trial, ...]:
        if run.state != "ran":
            return ()
        pairs = zip(cases, run.outcomes, strict=True)
        return tuple(self._try_case(question, case, outcome) for case, outcome in pairs)

    def _try_case(self, question: Question, case: Case, outcome: Outcome) -> Trial:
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
            return self.measure(question, case, outcome, got)
        except WrongForm as problem:
            return Trial(case, outcome, None, f"{problem}, but should return {compare.form()}")

    # Explained. Every word and number that is shown must come from `shown`, which is not graded.

    timeout_hint: ClassVar[str] = ""  # in place of the usual one

    @abstractmethod
    def explain(
        self, question: Question, trials: Sequence[Trial], shown: Trial, mistake: Mistake | None
    ) -> Diagnosis:
        """Why a value of the right form is wrong. `mistake` is a known one that reproduces it."""

    def illustrate(self, question: Question, shown: Trial, example: Example) -> Example:
        """Add to the student's call and result what else they may see."""
        return example

    # Validated

    @abstractmethod
    def lazy_outputs(self, question: Question) -> Iterable[tuple[str, list[Any]]]:
        """Answers that must pass no check: what to call each, and its value for every case."""

    def handout_faults(
        self, graded: Question, public: Question, text: str
    ) -> Iterable[tuple[str, str]]:
        """What is wrong with the self-check or the handout's text, and the check concerned."""
        return ()
