"""Find a property of the inputs that the failing cases all have and the passing ones all lack."""

import itertools
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ..trials import Trial

# With fewer cases on either side, some property would fit by chance.
_LEAST_ON_EACH_SIDE = 3


def _properties(names: Sequence[str], arguments: Sequence[Any]) -> Iterator[tuple[str, str, bool]]:
    """(the property, its opposite, whether it holds), the likeliest causes first."""
    given = dict(zip(names, arguments, strict=True))
    vectors = {n: v for n, v in given.items() if isinstance(v, np.ndarray) and v.ndim == 1}
    for name, v in vectors.items():
        yield f"`{name}` is complex", f"`{name}` is real", np.iscomplexobj(v)
        yield f"`{name}` has one element", f"`{name}` has more than one element", v.size == 1
        yield f"`{name}[0]` is not 1", f"`{name}[0]` is 1", bool(v.size and v[0] != 1)
    for (one, u), (other, v) in itertools.combinations(vectors.items(), 2):
        both = f"`{one}` and `{other}`"
        yield f"{both} differ in length", f"{both} are equally long", u.size != v.size
    for (one, u), (other, v) in itertools.permutations(vectors.items(), 2):
        yield f"`{one}` is longer than `{other}`", "it is not", u.size > v.size
    for name, v in vectors.items():
        yield f"`len({name})` is odd", f"`len({name})` is even", v.size % 2 == 1
        length = f"`len({name})` is"
        yield f"{length} a power of two", f"{length} not a power of two", v.size.bit_count() == 1
        symmetric = bool((v == v[::-1]).all())
        yield f"`{name}` is symmetric", f"`{name}` is not symmetric", symmetric
        yield f"`{name}` holds a zero", f"`{name}` holds no zero", bool((v == 0).any())
        if v.dtype.kind == "f":
            whole = bool((v == v.round()).all())
            yield f"`{name}` holds whole numbers", f"`{name}` holds fractions", whole
    for name, value in given.items():
        if isinstance(value, bool | str):
            yield f"`{name}` is `{value!r}`", f"`{name}` is not `{value!r}`", True
        elif isinstance(value, int | float):
            yield f"`{name}` is 0", f"`{name}` is not 0", value == 0
            yield f"`{name}` is 1", f"`{name}` is not 1", value == 1
            yield f"`{name}` is negative", f"`{name}` is not negative", value < 0
            if isinstance(value, int):
                yield f"`{name}` is odd", f"`{name}` is even", value % 2 == 1


def find_condition(names: Sequence[str], trials: Sequence[Trial]) -> tuple[str, str] | None:
    """(when it fails, when it passes), if one property sorts every trial."""
    failed = [not trial.right for trial in trials]
    if min(sum(failed), len(failed) - sum(failed)) < _LEAST_ON_EACH_SIDE:
        return None
    tables = [
        {(text, opposite): true for text, opposite, true in _properties(names, t.case.arguments)}
        for t in trials
    ]
    for text, opposite in dict.fromkeys(key for table in tables for key in table):
        truth = [table.get((text, opposite), False) for table in tables]
        if truth == failed:
            return text, opposite
        if opposite != "it is not" and [not true for true in truth] == failed:
            return opposite, text
    return None
