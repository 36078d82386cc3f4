"""Relations with a number to fit: a gain, named in the inputs' terms if it can be, or an offset."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..compare import Samples
from ..compare.base import Array, peak
from .evidence import Pair, Predict, Relation, holds, reproduces
from .notation import number
from .values import SIGN

_CONSTANTS: dict[str, complex] = {
    "2": 2,
    "1/2": 0.5,
    "2 pi": 2 * math.pi,
    "1/(2 pi)": 0.5 / math.pi,
    "pi": math.pi,
    "1/pi": 1 / math.pi,
    "sqrt(2)": math.sqrt(2),
    "1/sqrt(2)": math.sqrt(0.5),
    "4": 4,
    "1/4": 0.25,
    "100": 100,
    "1/100": 0.01,
    "j": 1j,
}
_POWERS = (
    (1, "{}"),
    (-1, "1/{}"),
    (0.5, "sqrt({})"),
    (-0.5, "1/sqrt({})"),
    (2, "{}**2"),
    (-2, "1/{}**2"),
)
_HINT = "Compare your scale factor with the one in the statement."


def _fit(pair: Pair, base: Array | None) -> complex | None:
    """The least-squares gain from `base` to the student's values."""
    if base is None or base.shape != pair.got.shape:
        return None
    known = np.isfinite(base)
    energy = np.vdot(base[known], base[known]).real
    gain = np.vdot(base[known], pair.got[known]) / energy if energy else math.nan
    return complex(gain) if np.isfinite(gain) else None


def _scaled(base: Predict, gain: Callable[[Pair], complex | None]) -> Predict:
    def predict(pair: Pair) -> Array | None:
        values, factor = base(pair), gain(pair)
        if values is None or not factor:
            return None
        return values * (factor.real if abs(factor.imag) <= 1e-9 * abs(factor) else factor)

    return predict


def _times(name: str, predict: Predict, hint: str = _HINT) -> Relation:
    return Relation(
        "gain", f"scaled by {name}", f"is `{name}` times the expected one", hint, predict
    )


def _constant(value: complex) -> Callable[[Pair], complex]:
    return lambda _: value


def simple_gains(base: Predict) -> Iterator[Relation]:
    """The few gains that are worth naming on the evidence of a single number."""
    for name in ("2", "1/2", "2 pi", "1/(2 pi)"):
        yield _times(name, _scaled(base, _constant(_CONSTANTS[name])))


def gain_of_one_value(compare: Samples, pair: Pair) -> Relation | None:
    """A gain with a name in the givens' terms, for a value that has digits enough to prove it."""
    fit = _fit(pair, pair.expected)
    for name, factor, _ in _named([pair], np.array([fit]), unnamed=False) if fit else ():
        predict = _scaled(lambda pair: pair.expected, factor)
        if holds(compare, [pair], predict):
            return _times(name, predict)
    return None


def gain(compare: Samples, pairs: Sequence[Pair], base: Predict) -> Relation | None:
    """The student's values as a multiple of what `base` predicts, with the best name that holds."""
    fitted = _scaled(base, lambda pair: _fit(pair, base(pair)))
    # Where the base is all zeros every gain fits, so such a case says nothing about which.
    rest = (pair for pair in pairs if (v := base(pair)) is None or (np.abs(v) > 0).any())
    first = next(rest, None)
    if first is None or not reproduces(compare, first, fitted(first)):  # as for nearly every base
        return None
    telling = [first, *rest]
    if not holds(compare, telling, fitted):
        return None
    gains = np.array([_fit(pair, base(pair)) for pair in telling])
    for name, factor, free in _named(telling, gains):
        predict = _scaled(base, factor)
        if holds(compare, pairs, predict, fitted=free):
            return replace(SIGN, predict=predict) if name == "-1" else _times(name, predict)
    if len(telling) == len(pairs) and holds(compare, pairs, fitted, fitted=2 * len(pairs)):
        text = "has the right shape, but is scaled by a factor that changes with the input"
        return Relation("gain", "scaled", text, _HINT + " Do you normalise?", fitted)
    return None


def _named(
    pairs: Sequence[Pair], gains: Array, unnamed: bool = True
) -> Iterator[tuple[str, Callable[[Pair], complex | None], int]]:
    """Candidate descriptions of the gains, plainest first, each with its count of free numbers."""
    steady = np.allclose(gains, gains[0], rtol=1e-3, atol=0)
    if steady and (name := _constant_name(gains[0])):
        yield name[0], _constant(name[1]), 0
    for quantity in pairs[0].quantities:
        values = np.array([pair.quantities.get(quantity, 0) for pair in pairs], dtype=complex)
        if not values.all() or (steady and (values == 1).all()):
            continue
        for power, form in _POWERS:
            rest = gains / values**power
            if (abs(rest - rest[0]) <= 1e-3 * abs(rest[0])).all() and (
                name := _constant_name(rest[0])
            ):
                text = _with_constant(name[0], form.format(quantity))
                yield text, _in_terms_of(quantity, power, name[1]), 1
    # There are many ratios, so one is named only if it follows several different gains.
    if not steady and np.unique(gains.round(6)).size >= 4:
        yield from _ratios(pairs, gains)
    if unnamed and steady and abs(gains[0] - 1) > 1e-3:
        yield number(gains[0], scale=1e3 * abs(gains[0])), _constant(gains[0]), 1


def _ratios(
    pairs: Sequence[Pair], gains: Array
) -> Iterator[tuple[str, Callable[[Pair], complex | None], int]]:
    """One quantity over another, as when a sum is divided by N - 1 and not by N."""
    columns = {
        name: np.array([pair.quantities.get(name, 0) for pair in pairs], dtype=complex)
        for name in pairs[0].quantities
    }
    usable = [name for name, values in columns.items() if values.all()]
    for top, bottom in itertools.permutations(usable, 2):
        rest = gains * columns[bottom] / columns[top]
        if (abs(rest - rest[0]) <= 1e-3 * abs(rest[0])).all() and (name := _constant_name(rest[0])):
            term = f"{top}/{bottom}"
            over, under = _in_terms_of(top, 1, name[1]), _in_terms_of(bottom, -1, 1)
            yield _with_constant(name[0], term), _product(over, under), 2


def _product(*factors: Callable[[Pair], complex | None]) -> Callable[[Pair], complex]:
    return lambda pair: math.prod(factor(pair) or 0 for factor in factors)


def _with_constant(constant: str, term: str) -> str:
    return {"1": term, "-1": f"-{term}"}.get(constant, f"{constant} * {term}")


def _constant_name(value: complex) -> tuple[str, complex] | None:
    for name, constant in (("1", 1), *_CONSTANTS.items()):
        for prefix, sign in (("", 1), ("-", -1)):
            if abs(value - sign * constant) <= 1e-3 * abs(constant):
                return prefix + name, complex(sign * constant)
    return None


def _in_terms_of(
    quantity: str, power: float, constant: complex
) -> Callable[[Pair], complex | None]:
    def factor(pair: Pair) -> complex | None:
        value = pair.quantities.get(quantity)
        return constant * complex(value) ** power if value else None

    return factor


def offset(compare: Samples, pairs: Sequence[Pair]) -> Relation | None:
    if any(pair.got.shape != pair.expected.shape or not pair.got.size for pair in pairs):
        return None

    def own(pair: Pair) -> Array:
        return pair.expected + np.mean(pair.got - pair.expected)

    first = np.mean(pairs[0].got - pairs[0].expected)
    if not np.isfinite(first):
        return None
    hint = "Check what each sum starts from, and whether an index or count starts at 0 or at 1."
    if holds(compare, pairs, lambda pair: pair.expected + first, fitted=1):
        text = f"is the expected one plus `{number(first, scale=1e3 * abs(first))}`"
        text = text.replace("plus `-", "minus `") if np.isreal(first) else text
        return Relation("offset", "constant offset", text, hint, lambda pair: pair.expected + first)
    if holds(compare, pairs, own, fitted=2 * len(pairs)):
        text = "is the expected one plus an offset that changes with the input"
        return Relation("offset", "offset", text, hint + " Do you remove a mean?", own)
    return None


def gain_and_offset(compare: Samples, pairs: Sequence[Pair]) -> Relation | None:
    """One gain and one offset for all the cases."""
    if any(pair.got.shape != pair.expected.shape for pair in pairs):
        return None
    got, expected = (
        np.concatenate([getattr(pair, side).ravel()[:64] for pair in pairs])
        for side in ("got", "expected")
    )
    if not got.size or np.unique(expected.round(9)).size < 5:
        return None
    centred = expected - expected.mean()
    slope = np.vdot(centred, got) / np.vdot(centred, centred).real
    shift = got.mean() - slope * expected.mean()

    def predict(pair: Pair) -> Array:
        return slope * pair.expected + shift

    if not abs(slope) * peak(centred) > 1e-3 * peak(got) or not holds(compare, pairs, predict, 2):
        return None
    factor, added = (number(value, scale=1e3 * abs(value)) for value in (slope, shift))
    text = f"is `{factor}` times the expected one, plus `{added}`"
    hint = "Check each constant and each sign in your last step."
    return Relation("gain", "scaled and offset", text, hint, predict)
