"""Explain wrong values. A cause is named only if it reproduces the output on every failing case."""

import itertools
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..compare import Comparator, Leaf, Parts, Samples, WrongForm
from ..compare.base import peak
from ..problem import Mistake, Question
from ..results import Diagnosis
from ..trials import Trial
from .evidence import Pair, Relation
from .figures import first_difference
from .notation import count, number
from .values import TRUNCATION


def inputs_of(question: Question, trial: Trial) -> dict[str, Any]:
    arguments = dict(zip(question.argument_names, trial.case.arguments, strict=True))
    return arguments | {k: v for k, v in question.givens.items() if k not in arguments}


def same_output(compare: Comparator, got: Any, other: Any) -> bool:
    """Like a pass, except that NaN in the same places counts as agreement."""
    if compare.error(got, other) <= 1:
        return True
    mine, theirs = compare.leaves(got), compare.leaves(other)
    return len(mine) == len(theirs) and all(map(_same_leaf, mine, theirs))


def _same_leaf(mine: Leaf, theirs: Leaf) -> bool:
    got, other = mine.value, theirs.value
    if isinstance(got, WrongForm) or isinstance(other, WrongForm):
        return False
    if isinstance(got, np.ndarray) and got.shape == other.shape:
        both = np.isnan(got) & np.isnan(other)
        got, other = np.where(both, 0, got), np.where(both, 0, other)
    return mine.compare.error(got, other) <= 1


def known_mistake(question: Question, trials: Sequence[Trial]) -> Mistake | None:
    """The known mistake that gives the student's output on every case, passing ones too."""
    ordered = sorted(trials, key=lambda trial: trial.right)
    for mistake in question.mistakes:
        try:
            if all(
                same_output(question.compare, t.got, question.compare.read(mistake.output(t.case)))
                for t in ordered
            ):
                return mistake
        except (WrongForm, ArithmeticError, LookupError, ValueError):
            continue  # it does not run on this input, so it is not what the student wrote
    return None


def swapped(question: Question, failing: Sequence[Trial]) -> Diagnosis | None:
    """The right values, returned in the wrong order."""
    compare, values = question.compare, [trial.outcome.value for trial in failing]
    names = [leaf.name for leaf in compare.leaves(failing[0].case.expected)]
    names = list(compare.parts) if isinstance(compare, Parts) else names
    if len(names) < 2 or not all(
        isinstance(v, tuple | list) and len(v) == len(names) for v in values
    ):
        return None
    for i, j in itertools.combinations(range(len(names)), 2):
        order = list(range(len(names)))
        order[i], order[j] = j, i
        try:
            if all(
                compare.error(compare.read([value[k] for k in order]), trial.case.expected) <= 1
                for value, trial in zip(values, failing, strict=True)
            ):
                message = f"Your values are right, but `{names[i]}` and `{names[j]}` are swapped."
                hint = f"Return them in the order `{', '.join(names)}`."
                return Diagnosis("reordered", message, "return values swapped", hint=hint)
        except WrongForm:
            continue
    return None


def _subject(name: str) -> str:
    return f"Your `{name}`" if name else "Your output"


def wrong_leaves(question: Question, trial: Trial) -> list[tuple[Leaf, Any]]:
    """Each of the student's leaves that is wrong, with the expected value."""
    compare = question.compare
    leaves = zip(compare.leaves(trial.got), compare.leaves(trial.case.expected), strict=True)
    return [
        (got, right.value) for got, right in leaves if got.compare.error(got.value, right.value) > 1
    ]


def by_relation(
    question: Question,
    failing: Sequence[Trial],
    find_relation: Callable[[Samples, Sequence[Pair]], Relation | None],
) -> tuple[Diagnosis | None, bool]:
    """A relation for each wrong part that has one, and whether they all do.

    Later parts often inherit the first one's fault, so nothing is named unless that is.
    """
    evidence: dict[str, tuple[Comparator, list[Pair]]] = {}
    for trial in failing:
        inputs = inputs_of(question, trial)
        for leaf, expected in wrong_leaves(question, trial):
            pairs = evidence.setdefault(leaf.name, (leaf.compare, []))[1]
            pairs.append(Pair(leaf.value, expected, inputs))
    relations: dict[str, Relation] = {}
    for name, (compare, pairs) in evidence.items():
        relation = find_relation(compare, pairs) if isinstance(compare, Samples) else None
        if relation:
            relations[name] = relation
        elif not relations:
            return None, False
    sentences = [
        f"{_subject(name)} {relations[name].text if name in relations else 'is wrong too'}."
        for name in evidence
    ]
    first = next(iter(relations.values()))
    hint = " ".join(dict.fromkeys(relation.hint for relation in relations.values()))
    found = Diagnosis(first.kind, " ".join(sentences), first.label, hint=hint)
    return found, len(relations) == len(evidence)


def non_finite(question: Question, failing: Sequence[Trial], shown: Trial) -> Diagnosis | None:
    def places(trial: Trial) -> list[tuple[str, Any]]:
        return [
            (leaf.name, leaf.value.ravel())
            for leaf, expected in wrong_leaves(question, trial)
            if isinstance(leaf.value, np.ndarray)
            and np.isfinite(leaf.value).sum() - leaf.value.size
            < np.isfinite(expected).sum() - expected.size
        ]

    if not all(map(places, failing)):
        return None
    name, values = places(shown)[0]
    bad = np.flatnonzero(~np.isfinite(values))
    what = "NaN (not a number)" if np.isnan(values[bad[0]]) else "infinite"
    where = f"at index {', '.join(map(str, bad[:5]))}{' and more' * (bad.size > 5)}"
    where = "" if values.size == 1 else " everywhere" if bad.size == values.size else f" {where}"
    hint = "Look for 0/0, a division by zero, or the logarithm or root of a number not above zero."
    message = f"{_subject(name)} is {what}{where}" + (
        " in the example below." if shown.case.arguments else "."
    )
    return Diagnosis("non_finite", message, "NaN or infinity", hint=hint)


def wrong_length(question: Question, failing: Sequence[Trial], shown: Trial) -> Diagnosis | None:
    def misfits(trial: Trial) -> list[tuple[Leaf, Any]]:
        wrong = wrong_leaves(question, trial)
        return [
            (g, e) for g, e in wrong if isinstance(g.compare, Samples) and g.value.shape != e.shape
        ]

    if not all(map(misfits, failing)):
        return None
    leaf, expected = misfits(shown)[0]
    hint = "Work out from the statement how many values there should be, and get that right first."
    if expected.ndim > 1:
        message = f"{_subject(leaf.name)} has the shape {leaf.value.shape}, not {expected.shape}."
        return Diagnosis("shape", message, "wrong shape", hint=hint)
    message = f"{_subject(leaf.name)} has {count(leaf.value.size, 'value')}, not {expected.size}."
    return Diagnosis("length", message, "wrong length", hint=hint)


def ignores_inputs(question: Question, trials: Sequence[Trial]) -> Diagnosis | None:
    """One output for all inputs, as when test values are left inside the function."""
    first, *others = trials
    varies = sum(
        not same_output(question.compare, t.case.expected, first.case.expected) for t in others
    )
    values = [leaf.value for leaf in question.compare.leaves(first.got)]
    if varies < 3 or not all(isinstance(v, np.ndarray) and np.isfinite(v).all() for v in values):
        return None
    if not all(same_output(question.compare, trial.got, first.got) for trial in others):
        return None
    message = "Your output is the same for every input tried."
    hint = "Does the result depend on the arguments? Do not give them values inside the function."
    return Diagnosis("unexplained", message, "same output for every input", hint=hint)


def only_whole_numbers(question: Question, failing: Sequence[Trial]) -> Diagnosis | None:
    """Fractions dropped on the way, so that the result is not just the right one cut short."""

    def is_whole(values: Any) -> bool:
        return isinstance(values, np.ndarray) and bool((values == values.round()).all())

    wrong = [wrong_leaves(question, trial)[0] for trial in failing]
    if not all(isinstance(leaf.compare, Samples) and is_whole(leaf.value) for leaf, _ in wrong):
        return None
    if sum(leaf.value.any() and not is_whole(expected) for leaf, expected in wrong) < 3:
        return None
    message = "Your output holds only whole numbers, where fractions are expected."
    return Diagnosis("unexplained", message, "only whole numbers", hint=TRUNCATION)


def where_it_differs(question: Question, shown: Trial) -> tuple[str, str]:
    """What can be said without knowing the cause, and a hint."""
    leaf, expected = wrong_leaves(question, shown)[0]
    subject = _subject(leaf.name)
    hint = "Work the example by hand, and print your intermediate values beside your working."
    if not isinstance(leaf.compare, Samples) or not leaf.compare.ordered or leaf.compare.scalar:
        return f"{subject} is not the expected one in the example below.", hint
    got, flat = leaf.value.ravel(), expected.ravel()
    if got.size and not got.any():
        return (
            f"{subject} is all zeros in the example below.",
            "Do you store your results in the array that you return?",
        )
    index = first_difference(leaf.compare, got, flat)
    if (
        index is None
        or index >= min(got.size, flat.size)
        or (expected.ndim > 1 and leaf.value.shape != expected.shape)
    ):
        return (
            f"{subject} has the shape {leaf.value.shape}, not {expected.shape}, in the example.",
            hint,
        )
    if got.size == flat.size and peak(got - flat) < 1e-2 * peak(flat):
        hint = "It is close. Do you round anywhere, or type in a constant such as pi?"
    at = ", ".join(map(str, np.unravel_index(index, expected.shape)))
    digits = next((d for d in (5, 8) if number(got[index], d) != number(flat[index], d)), 12)
    mine, right = (number(values[index], digits, peak(flat)) for values in (got, flat))
    return (
        f"{subject} first differs at index {at} of the example below: `{mine}`, not `{right}`.",
        hint,
    )
