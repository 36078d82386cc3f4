"""Call a loaded answer on one case."""

import itertools
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from types import GeneratorType
from typing import Any

import numpy as np

from ..protocol import Failure, Outcome, Task
from .failures import Cell, describe, place, summary
from .loader import Loader

_SCALARS = {bool, int, float, complex, str, np.float64, np.complex128, np.int64}
_LAZY = (GeneratorType, map, filter, zip)
_MOST_ITEMS = 1_000_000


class Caller:
    def __init__(
        self, function: Callable[..., Any], task: Task, loader: Loader, cells: Mapping[str, Cell]
    ) -> None:
        self._function, self._task, self._loader, self._cells = function, task, loader, cells

    def __call__(self, arguments: Sequence[Any]) -> Outcome:
        environment = self._loader.environment
        bans = environment.bans
        value = failure = bans.broken = None
        with environment.running(keep_prints=self._task.keep_prints) as console:
            try:
                try:
                    arguments = [_snapshot(argument, {}, np.inf) for argument in arguments]
                    bans.active = True
                    value = self._function(*arguments)
                    with suppress(RecursionError):  # too deep to send, which the sandbox reports
                        value = _snapshot(value, {}, self._task.limits.output_mb << 20)
                finally:
                    bans.active = False
            except BaseException as error:
                failure = self._cause(error) or describe(error, self._cells, self._loader.globals())
        if bans.broken is not None:
            failure, bans.broken = describe(bans.broken, self._cells), None
        return Outcome(None if failure else value, failure, console.text)

    def _cause(self, error: BaseException) -> Failure | None:
        """When a name is missing because its definition failed, that is what to report."""
        if not isinstance(error, NameError | AttributeError | ImportError):
            return None
        quoted = re.match(r"(?:name|cannot import name|module .* attribute) '(\w+)'", str(error))
        for step, failure in self._loader.failed.items():
            if quoted and quoted[1] in step.binds:
                if failure.kind == "syntax":
                    return failure
                missing = describe(error, self._cells)
                why = f"the statement that sets it, at {place(step.where)}, {summary(failure)}"
                return replace(missing, message=f"name '{quoted[1]}' is not defined: {why}")
        return None


def _snapshot(value: Any, copies: dict[int, Any], largest: float) -> Any:
    """A copy that later calls cannot change. An array too large to be sent is left as it is."""
    if isinstance(value, np.ndarray):
        return value.copy(order="K") if value.nbytes <= largest else value
    if isinstance(value, _LAZY):  # its code must run now, while the bans hold
        items = [_snapshot(item, {}, largest) for item in itertools.islice(value, _MOST_ITEMS)]
        return items if len(items) < _MOST_ITEMS else itertools.chain(items, value)
    if id(value) in copies:
        return copies[id(value)]
    if isinstance(value, dict):
        copy: Any = {key: _snapshot(item, copies, largest) for key, item in value.items()}
    elif isinstance(value, list | tuple):
        plain = _SCALARS.issuperset(map(type, value))
        items = list(value) if plain else [_snapshot(item, copies, largest) for item in value]
        copy = items if isinstance(value, list) else tuple(items)
    else:
        return value
    copies[id(value)] = copy
    return copy
