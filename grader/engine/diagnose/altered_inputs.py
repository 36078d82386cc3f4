"""Find a small change to the inputs for which the student's output is the right one.

A loop that stops one short, or an angle that is twice too large, seldom leaves a simple relation
between two outputs. But it is just what the reference does to a slightly different input.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..compare import Samples
from ..problem import Question
from ..results import Diagnosis
from ..trials import Trial
from .relations import PROOF_TOLERANCE, has_many_digits
from .wrong_values import inputs_of, same_output

_LEAST_FAILING_CASES = 3
_LOOP_HINT = "Check where each loop or slice over `{0}` starts and stops."
_FACTOR_HINT = "Find where `{0}` enters your code, and check the constants around it."
_SIGN_HINT = "Find where `{0}` enters your code, and check the signs around it."
_FACTORS = (
    (2, "twice as large"),
    (0.5, "half as large"),
    (2 * math.pi, "2 pi times as large"),
    (0.5 / math.pi, "2 pi times smaller"),
    (math.pi, "pi times as large"),
    (1 / math.pi, "pi times smaller"),
    (math.pi / 180, "converted from degrees to radians once too often"),
    (180 / math.pi, "left in degrees where radians are needed"),
)

Inputs = dict[str, Any]


@dataclass(frozen=True)
class _Alteration:
    text: str  # completes "if ..."
    hint: str
    apply: Callable[[Inputs], Inputs]  # gives the inputs that differ


def _of(name: str, text: str, hint: str, function: Callable[[Any], Any]) -> _Alteration:
    def apply(inputs: Inputs) -> Inputs:
        value = inputs[name]
        if isinstance(value, list):
            return {name: function(np.array(value)).tolist()}
        return {name: function(value)}

    return _Alteration(text.format(name), hint.format(name), apply)


def _times(factor: float) -> Callable[[Any], Any]:
    def scale(value: Any) -> Any:
        scaled = value * factor
        return int(scaled) if type(value) is int and float(scaled).is_integer() else scaled

    return scale


def _zeroed(index: int) -> Callable[[Any], Any]:
    return lambda values: np.where(np.arange(len(values)) == index % len(values), 0, values)


def _reciprocal(value: Any) -> Any:
    # A period or a duration turned upside down could make the reference build a huge array.
    if not np.all((np.abs(value) > 0.01) & (np.abs(value) < 100)):
        raise ValueError("out of range")
    return 1 / value


def _number_changes(name: str) -> Iterator[_Alteration]:
    yield _of(name, "`{0}` had the opposite sign", _SIGN_HINT, lambda v: -v)
    for factor, text in _FACTORS:
        yield _of(name, f"`{{0}}` were {text}", _FACTOR_HINT, _times(factor))
    divide_hint = "Where `{0}` enters your code, have `*` and `/` changed places?"
    invert = (lambda fs: 1 / fs) if name == "fs" else _reciprocal
    yield _of(name, "`{0}` were replaced by `1/{0}`", divide_hint, invert)


def _scalar_changes(name: str) -> Iterator[_Alteration]:
    count_hint = "Check what `{0}` counts, and whether it counts from 0 or from 1."
    yield _of(name, "`{0}` were larger by 1", count_hint, lambda v: v + 1)
    yield _of(name, "`{0}` were smaller by 1", count_hint, lambda v: v - 1)
    yield from _number_changes(name)
    power_hint = "Check the power of `{0}` in your formula."
    yield _of(name, "`{0}` were squared", power_hint, lambda v: v * v if abs(v) < 100 else None)
    yield _of(name, "`{0}` were replaced by its square root", power_hint, math.sqrt)
    yield _of(name, "`{0}` were zero", "Does `{0}` reach your result at all?", lambda v: 0 * v)


def _vector_changes(name: str) -> Iterator[_Alteration]:
    order_hint = "Check which end of `{0}` you start from."
    index_hint = "Check the index that you read `{0}` at. Samples count from 0."
    yield _of(name, "the last value of `{0}` were zero", _LOOP_HINT, _zeroed(-1))
    yield _of(name, "the first value of `{0}` were zero", _LOOP_HINT, _zeroed(0))
    yield _of(name, "the last value of `{0}` were left out", _LOOP_HINT, lambda v: v[:-1])
    yield _of(name, "the first value of `{0}` were left out", _LOOP_HINT, lambda v: v[1:])
    yield _of(name, "`{0}` were in reverse order", order_hint, lambda v: v[::-1])
    yield _of(name, "`{0}` came one sample late", index_hint, lambda v: np.append(0, v[:-1]))
    yield _of(name, "`{0}` came one sample early", index_hint, lambda v: np.append(v[1:], 0))
    yield _of(name, "`{0}` were conjugated", "Check each call of `conj`.", np.conj)
    yield _of(
        name,
        "all values of `{0}` but the first had the opposite sign",
        _SIGN_HINT,
        lambda v: np.append(v[0], -v[1:]),
    )
    yield _of(
        name,
        "only the last value of `{0}` counted",
        "Do you add up the terms of your sum, or overwrite one with the next?",
        lambda v: v - _zeroed(-1)(v),
    )
    yield from _number_changes(name)


def _swap(one: str, other: str) -> _Alteration:
    return _Alteration(
        f"`{one}` and `{other}` changed places",
        f"Check where you use `{one}`, and where `{other}`.",
        lambda inputs: {one: inputs[other], other: inputs[one]},
    )


def _changes(inputs: Inputs) -> Iterator[_Alteration]:
    scalars = [name for name, value in inputs.items() if type(value) in (int, float, complex)]
    vectors = [name for name, value in inputs.items() if _is_vector(value)]
    for name in inputs:
        if name in scalars or name in vectors:
            yield from (_scalar_changes if name in scalars else _vector_changes)(name)
    for group in (scalars, vectors):
        yield from itertools.starmap(_swap, itertools.combinations(group, 2))


def _is_vector(value: Any) -> bool:
    if isinstance(value, list):
        return bool(value) and all(type(item) in (int, float) for item in value)
    return isinstance(value, np.ndarray) and value.ndim == 1 and value.dtype.kind in "iufc"


def over_many_cases(question: Question, trials: Sequence[Trial]) -> Diagnosis | None:
    if not _is_telling(question, [trial for trial in trials if not trial.right]):
        return None
    return _search(question, trials, "Your output is what the right function would give")


def over_one_case(question: Question, trials: Sequence[Trial]) -> Diagnosis | None:
    return _search(question, trials, "Your values would be the right ones", needs_digits=True)


def _search(
    question: Question, trials: Sequence[Trial], lead: str, *, needs_digits: bool = False
) -> Diagnosis | None:
    """A change for which the reference gives the student's output on every case."""
    failing = [trial for trial in trials if not trial.right]
    if question.solve is None:
        return None
    solve = question.solve
    # Examples come last among the trials, and being small they rule changes out cheaply.
    passing = [trial for trial in trials if trial.right]
    ordered = [(trial, inputs_of(question, trial)) for trial in (*failing[::-1], *passing)]

    def reproduces(change: _Alteration, trial: Trial, inputs: Inputs) -> bool:
        try:
            with np.errstate(all="ignore"):
                value = solve(trial.case, change.apply(inputs))
                return same_output(question.compare, trial.got, value) and (
                    not needs_digits or _proves(question, trial, value)
                )
        except Exception:
            return False  # the reference refuses that input, so it explains nothing

    for change in _changes(ordered[0][1]):
        if all(reproduces(change, trial, inputs) for trial, inputs in ordered):
            message = f"{lead} if {change.text}."
            label = f"as if {change.text}".replace("`", "")
            return Diagnosis("altered_input", message, label, hint=change.hint)
    return None


def _is_telling(question: Question, failing: Sequence[Trial]) -> bool:
    """Zeros, or a few words and small counts, would match some change or other by chance."""
    values: set[complex] = set()
    for trial in failing:
        for leaf in question.compare.leaves(trial.got):
            if isinstance(leaf.compare, Samples):
                values.update(leaf.value[np.isfinite(leaf.value)][:8].tolist())
    return len(values) >= 4 and len(failing) >= _LEAST_FAILING_CASES


def _proves(question: Question, trial: Trial, value: Any) -> bool:
    """With one case, a wrong value must match in more digits than chance would give."""
    leaves = (question.compare.leaves(v) for v in (trial.got, value, trial.case.expected))
    strict = Samples(tolerance=PROOF_TOLERANCE)
    return any(
        isinstance(got.compare, Samples)
        and got.compare.error(got.value, key.value) > 1
        and has_many_digits(got.value)
        and strict.error(got.value, altered.value) <= 1
        for got, altered, key in zip(*leaves, strict=True)
    )
