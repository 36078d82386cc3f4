"""Relations that move samples or leave some out: shifts, reversal, reordering, length, edges."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from ..compare import Samples
from ..compare.base import Array
from .evidence import Pair, Relation, common_quantity
from .notation import count

_INDEX_HINT = "Samples count from 0. Follow the first output sample through your loops by hand."
_EARLY_RETURN_HINT = "Does your loop get past its first round? Check how far `return` is indented."
_LONGEST_SEARCH = 4096


def _bit_reversed(values: Array) -> Array | None:
    bits = values.size.bit_length() - 1
    if values.size < 1 or values.size != 1 << bits:
        return None
    return values.reshape((2,) * bits).transpose().ravel()


def _moved(kind: str, label: str, text: str, hint: str, f: Callable[..., Array | None]) -> Relation:
    return Relation(kind, label, text, hint, lambda pair: f(pair.expected))


_CENTRED = "has its two halves swapped, as by `fftshift`"
_CENTRE_HINT = "Check where the statement puts sample (or frequency) 0."
REORDERINGS = (
    _moved(
        "reversed",
        "reversed",
        "is in reverse order",
        "Check which end the statement counts from, and the sign of each index.",
        lambda v: v[::-1],
    ),
    _moved(
        "reversed",
        "circularly reversed",
        "is reversed circularly: your sample k is the expected sample -k mod N",
        "Check the sign of each index and exponent.",
        lambda v: np.roll(v[::-1], 1),
    ),
    _moved("reordered", "halves swapped", _CENTRED, _CENTRE_HINT, np.fft.fftshift),
    _moved("reordered", "halves swapped", _CENTRED, _CENTRE_HINT, np.fft.ifftshift),
    _moved(
        "reordered",
        "bit-reversed order",
        "is in bit-reversed order",
        "A radix-2 FFT must undo that order exactly once.",
        _bit_reversed,
    ),
)


def _shifted(values: Array, delay: int, length: int) -> Array:
    """Zeros come in at the start. What follows the last expected sample is not known."""
    index = np.arange(length) - delay
    known = np.append(values, np.nan)[np.minimum(index.clip(0), values.size)]
    return np.where(index < 0, 0.0, known)


def _lags(pair: Pair) -> list[int]:
    """The lags worth trying: the nearest ones, and the best by correlation."""
    got, expected = np.nan_to_num(pair.got, posinf=0, neginf=0), np.nan_to_num(pair.expected)
    lags = [1, -1, 2, -2]
    if 0 < got.size <= _LONGEST_SEARCH and 0 < expected.size <= _LONGEST_SEARCH:
        lags.append(int(np.argmax(np.abs(np.correlate(got, expected, "full")))) - expected.size + 1)
    return [lag for lag in dict.fromkeys(lags) if lag]


def shifts(pairs: Sequence[Pair]) -> Iterator[Relation]:
    """Delays and advances by a fixed number of samples, or by one that the inputs give."""
    if any(pair.got.size != pair.expected.size for pair in pairs):
        return
    amounts = [
        (count(abs(lag), "sample"), 1 if lag > 0 else -1, _fixed(abs(lag)))
        for lag in _lags(pairs[0])
    ]
    for name, value in pairs[0].quantities.items():
        if name.startswith("(len(") or type(pairs[0].inputs.get(name)) is int:
            for divisor in (1, 2):
                if 0 < value.real // divisor < pairs[0].expected.size:
                    text = f"`{name}{' // 2' * (divisor - 1)}` samples"
                    amounts += [(text, sign, _amount(name, divisor)) for sign in (1, -1)]
    for text, sign, amount in amounts:
        yield from _shift_relations(text, sign, amount)


def _fixed(amount: int) -> Callable[[Pair], int]:
    return lambda _: amount


def _amount(name: str, divisor: int) -> Callable[[Pair], int]:
    return lambda pair: int(pair.quantities.get(name, 0).real // divisor)


def _shift_relations(text: str, sign: int, amount: Callable[[Pair], int]) -> Iterator[Relation]:
    way = "late" if sign > 0 else "early"
    yield Relation(
        "shift",
        "circular shift",
        f"is {text} {way}, with the samples pushed off one end wrapped round to the other",
        _INDEX_HINT + " In Python, index -1 is the last sample.",
        lambda pair: np.roll(pair.expected, sign * amount(pair)),
    )
    yield Relation(
        "shift",
        f"output shifted {way}",
        f"is the expected one, but {text} {way}",
        _INDEX_HINT,
        lambda pair: _shifted(pair.expected, sign * amount(pair), pair.got.size),
    )


def lengths(pairs: Sequence[Pair]) -> Iterator[Relation]:
    """Too short or too long at the end, at the start or at both, and right where they overlap."""
    extra = [pair.got.size - pair.expected.size for pair in pairs]
    if not all(extra):
        return
    short, long = all(n < 0 for n in extra), all(n > 0 for n in extra)
    amount = common_quantity(pairs, [abs(n) for n in extra])
    samples = "one sample" if amount == "1" else f"{amount} samples" if amount else "some samples"
    for where, share, hint in (
        ("at the end", lambda n: 0, "Where does your loop stop? `range(n)` ends at n - 1."),
        ("at the start", lambda n: n, "Where does your loop start? Samples count from 0."),
        ("in all, at the two ends", lambda n: n // 2, _MODE_HINT),
        ("in all, at the two ends", lambda n: (n + 1) // 2, _MODE_HINT),
    ):
        if short:
            label, text = "too short", f"is right as far as it goes, but lacks {samples} {where}"
            if where == "at the end" and all(pair.got.size == 1 for pair in pairs):
                hint = _EARLY_RETURN_HINT
        elif long:
            if where == "at the start" and not amount:
                hint = "Does a list made outside the function keep the values of earlier calls?"
            label, text = "too long", f"holds the right values, but has {samples} too many {where}"
        else:
            label, text = "wrong length", "has the wrong length, but is right as far as it overlaps"
        yield Relation("length", label, text, hint, _window(share))


_MODE_HINT = "Check how many samples the statement asks for, and any `mode` that you pass."


def _window(share: Callable[[int], int]) -> Callable[[Pair], Array]:
    def predict(pair: Pair) -> Array:
        extra = pair.got.size - pair.expected.size
        start = share(abs(extra))
        if extra < 0:
            return pair.expected[start : start + pair.got.size]
        return np.concatenate(
            (np.full(start, np.nan), pair.expected, np.full(extra - start, np.nan))
        )

    return predict


FIRST_SAMPLE_ONLY = _moved(
    "edge",
    "first sample only",
    "is right in the first sample, and zero after it",
    _EARLY_RETURN_HINT,
    lambda v: np.where(np.arange(v.size) == 0, v, 0),
)


def edges(compare: Samples, pairs: Sequence[Pair]) -> Iterator[Relation]:
    """Right except for a stretch at the start or the end whose length has a simple description."""
    if any(pair.got.size != pair.expected.size for pair in pairs):
        return
    wrong = [np.flatnonzero(compare.errors(pair.got, pair.expected) > 1) for pair in pairs]
    if not all(indices.size for indices in wrong):
        return
    heads = [int(indices[-1]) + 1 for indices in wrong]
    tails = [p.got.size - int(indices[0]) for p, indices in zip(pairs, wrong, strict=True)]
    start_hint = "What do you use for samples before k = 0? In Python, index -1 is the last sample."
    for end, reach, hint in (("first", heads, start_hint), ("last", tails, "Where do loops stop?")):
        for text, width in _widths(pairs, reach):
            where = f"the {end} sample" if text == "1" else f"the {end} {text} samples"
            label = f"wrong at the {'start' if end == 'first' else 'end'}"
            head, tail = (width, None) if end == "first" else (None, width)
            yield Relation("edge", label, f"is right except in {where}", hint, _masked(head, tail))
    text = "is right except in the first and the last sample"
    yield Relation("edge", "wrong at both ends", text, _INDEX_HINT, _masked(_fixed(1), _fixed(1)))


def _widths(pairs: Sequence[Pair], reach: list[int]) -> Iterator[tuple[str, Callable[[Pair], int]]]:
    """Descriptions that cover the wrong stretch in every case, and fit it exactly in most."""
    widest = max(reach)
    options = [(str(widest), _fixed(widest))]
    options += [
        (f"`{name[1:-1] if name[0] == '(' else name}`", _amount(name, 1))
        for name, value in pairs[0].quantities.items()
        if type(value) is int
    ]
    for text, width in options:
        widths = [min(width(pair), pair.got.size) for pair in pairs]
        exact = sum(w == r for w, r in zip(widths, reach, strict=True))
        if 2 * exact > len(pairs):
            yield text, width


def _masked(
    head: Callable[[Pair], int] | None, tail: Callable[[Pair], int] | None
) -> Callable[[Pair], Array]:
    def predict(pair: Pair) -> Array:
        index = np.arange(pair.expected.size)
        first, stop = head(pair) if head else 0, index.size - (tail(pair) if tail else 0)
        return np.where((index >= first) & (index < stop), pair.expected, np.nan)

    return predict
