"""Draw a student's numbers, again and again until they make a fair question."""

import json
from types import SimpleNamespace
from typing import Any

import numpy as np

from grader.engine.errors import GraderFault
from grader.engine.protocol import Limits

from .cases import MARGIN, expected_value
from .declaration import Project, Step
from .loader import describe_fault
from .random_numbers import Rng, require, until_fair
from .variant import Variant


def draw_variant(
    exercise: Project, seed: str, *, points: float | None = None, limits: Limits | None = None
) -> Variant:
    try:
        params = draw_parameters(exercise, seed)
    except Exception as error:
        raise GraderFault(describe_fault(exercise.id, error)) from error
    points = exercise.points if points is None else points
    return Variant(exercise.id, exercise.source, seed, params, points, limits or exercise.limits)


def draw_parameters(exercise: Project, seed: str, *, example: bool = False) -> dict[str, Any]:
    """The student's numbers, exactly as they will come back from storage."""
    if exercise.draw is None:
        return {}
    rng, draw = Rng(seed, "parameters", simple=example), exercise.draw

    def attempt() -> dict[str, Any]:
        params = json.loads(json.dumps(draw(rng), default=_storable, allow_nan=False))
        for step in exercise.steps:
            if step.kind == "answer":
                _require_telling_answer(step, SimpleNamespace(**params), example)
            elif step.kind == "design":
                _require_feasible_design(step, SimpleNamespace(**params))
        return params

    return until_fair(attempt, "the set of parameters")


def _storable(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    raise TypeError(f"parameters hold real numbers, strings and lists, not {type(value).__name__}")


def _require_telling_answer(step: Step, p: SimpleNamespace, example: bool) -> None:
    """With one case only, each known mistake must differ from the key and from the others."""
    values = [expected_value(step, p, ())]
    for mistake in () if example else step.mistakes:
        with np.errstate(all="ignore"):
            value = step.compare.read(mistake.function(p))
        require(all(step.compare.error(value, other) >= MARGIN for other in values))
        values.append(value)


def _require_feasible_design(step: Step, p: SimpleNamespace) -> None:
    """Nobody is handed limits that the reference design cannot keep."""
    design = expected_value(step, p, ())
    limits = (limit for rule in step.checks if rule.limits for limit in rule.limits(p))
    require(not any(limit.miss(step.compare, design) for limit in limits))
