"""Running an explorer for one setting of its controls. Faults come back as sentences."""

import logging
import threading
import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from .description import Branch, Explorer, Plan, Step, Toggle, Variables, parameters

__all__ = ["ONE_AT_A_TIME", "Outcome", "evaluate"]

# Each browser tab has a thread, and neither the warning filters nor matplotlib can be shared.
ONE_AT_A_TIME = threading.RLock()


@dataclass
class Outcome:
    steps: list[Step] = field(default_factory=list)
    relevant: list[str] = field(default_factory=list)  # the controls to show
    arguments: Variables = field(default_factory=dict)  # what the steps took from controls
    variables: Variables = field(default_factory=dict)  # empty if a step failed
    figure: Figure | None = None
    notes: list[str] = field(default_factory=list)
    problem: str | None = None


def evaluate(explorer: Explorer, settings: Mapping[str, Any], *, draw: bool = True) -> Outcome:
    """`settings` holds widget values by name; a control that is left out has its default."""
    controls = explorer.all_controls
    raw = {name: control.default for name, control in controls.items()} | dict(settings)
    outcome, view = Outcome(), explorer.views[raw["view"]]
    made: set[str] = set()
    taken: list[str] = []
    for item in _chosen(explorer.plan, raw):
        if isinstance(item, Branch | Toggle):
            outcome.relevant.append(item.name)
        else:
            outcome.steps.append(item)
            taken += [name for name in parameters(item) if name not in made]
            made.update(item.__code__.co_varnames, item.__code__.co_cellvars)
    for_view = [name for name in parameters(view) if name not in made and name in controls]
    outcome.relevant += [*taken, "view", *for_view]

    with ONE_AT_A_TIME, warnings.catch_warnings(record=True) as caught, np.errstate(all="ignore"):
        warnings.simplefilter("always")
        try:
            outcome.arguments = {name: controls[name].parse(raw[name]) for name in taken}
            variables = dict(outcome.arguments)
            for step in outcome.steps:
                variables |= _call(step, variables)
            outcome.variables = variables
            remarks = [_call(remark, variables) for remark in explorer.remarks]
            outcome.notes = [remark for remark in remarks if remark]
            if draw:
                figure = Figure(figsize=(8.6, 4.9))
                options = {name: controls[name].parse(raw[name]) for name in for_view}
                _call(view, variables | options, figure)
                outcome.figure = figure
        except ValueError as error:
            outcome.problem = _sentence(error)
        except Exception as error:  # the controls must stay on the page, whatever went wrong
            logging.getLogger(__name__).exception("%s failed", explorer.title)
            outcome.problem = f"Unexpected fault ({error!r}). Undo your last change to go on."
    ours = [item.message for item in caught if issubclass(item.category, UserWarning)]
    outcome.notes += dict.fromkeys(map(_sentence, ours))
    return outcome


def _chosen(plan: Plan, raw: Mapping[str, Any]) -> Iterator[Step | Branch | Toggle]:
    for item in plan:
        yield item
        if isinstance(item, Branch | Toggle):
            yield from _chosen(item.options[raw[item.name]], raw)


def _call(function: Callable[..., Any], variables: Variables, *first: Any) -> Any:
    wanted = parameters(function)
    return function(*first, **{name: variables[name] for name in wanted if name in variables})


def _sentence(message: object) -> str:
    return str(message).rstrip(".") + "."
