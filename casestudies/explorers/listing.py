"""The Python that gives an outcome: the source of the very steps that ran."""

import functools
import inspect
import textwrap
from collections import defaultdict

from .data import Data, read_data
from .description import Explorer, Step
from .evaluation import Outcome

__all__ = ["python_listing"]


def python_listing(explorer: Explorer, outcome: Outcome) -> str:
    """A script that makes every variable of `outcome` and prints its key figures."""
    used = {
        name: step.__globals__[name]
        for step in outcome.steps
        for name in step.__code__.co_names
        if name in step.__globals__ and _mentions(step, name)
    }
    settings = []
    for name, value in outcome.arguments.items():
        if isinstance(value, Data):
            used["read_data"] = read_data
        text = f"read_data({value.name!r})" if isinstance(value, Data) else repr(value)
        settings.append(f"{name} = {text}  # {explorer.all_controls[name].label}")
    shown = [figure.name for figure in explorer.figures if figure.name in outcome.variables]
    bodies = [body for body in map(_body, outcome.steps) if body]
    parts = [_imports(used), settings, bodies, [f"print({', '.join(shown)})"]]
    return "\n\n".join("\n".join(part) for part in parts) + "\n"


def _mentions(step: Step, name: str) -> bool:
    """`co_names` also holds attributes, such as the second half of ``np.load``."""
    return _body(step).count(name) > _body(step).count(f".{name}")


@functools.cache
def _body(step: Step) -> str:
    source = inspect.getsource(step)
    body = source.partition(" -> Variables:\n")[2].rpartition("    return locals()")[0]
    return textwrap.dedent(body).rstrip()


def _imports(used: dict[str, object]) -> list[str]:
    lines, members = [], defaultdict(list)
    for name, value in sorted(used.items()):
        if not inspect.ismodule(value):
            members[value.__module__].append(name)
        elif "." in value.__name__:
            members[value.__name__.rpartition(".")[0]].append(name)
        else:
            lines.append(f"import {value.__name__} as {name}")
    return lines + [f"from {home} import {', '.join(names)}" for home, names in members.items()]
