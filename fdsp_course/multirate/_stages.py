"""Planning a rate conversion, and running it in several stages (section 8.3)."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from numpy.typing import ArrayLike

from .._arguments import Array, integer, positive, refuse, vector
from ._conversion import Design, convert_rate, converter_filter


class Stage(NamedTuple):
    """A rate change by up/down = L/M of a signal sampled at fs Hz. Its filter's gain is L.

    >>> stage = Stage(8, 7, 44100)
    >>> stage.output_rate, stage.cutoff, stage.physical_cutoff
    (50400.0, 2756.25, 22050.0)
    """

    up: int
    down: int
    fs: float

    @property
    def output_rate(self) -> float:
        return self.fs * self.up / self.down

    @property
    def cutoff(self) -> float:
        """The textbook's F0 in Hz, for a filter designed as if it ran at the input rate."""
        return self.fs / (2 * max(self.up, self.down))

    @property
    def physical_cutoff(self) -> float:
        """The highest frequency that gets through, in Hz: half the lower of the two rates."""
        return self.up * self.cutoff

    def delay(self, m: int) -> float:
        """The delay in seconds with a linear-phase filter of order m."""
        return integer("m", m) / (2 * self.up * self.fs)


def single_stage(fs_in: float, fs_out: float) -> Stage:
    """The conversion from fs_in to fs_out Hz, with L/M in lowest terms (section 8.3).

    >>> single_stage(44100, 48000)
    Stage(up=160, down=147, fs=44100.0)
    """
    fs_in, fs_out = positive("fs_in", fs_in), positive("fs_out", fs_out)
    ratio = Fraction(fs_out) / Fraction(fs_in)
    if not (fs_in.is_integer() and fs_out.is_integer()):
        ratio = simple_fraction("fs_out/fs_in", fs_out / fs_in)
    return Stage(ratio.numerator, ratio.denominator, fs_in)


def chain_stages(fs: float, factors: Iterable[tuple[int, int]]) -> list[Stage]:
    """Stages with the given pairs (L, M), each fed by the one before (section 8.3).

    >>> [stage.output_rate for stage in chain_stages(44100, [(8, 7), (5, 7), (4, 3)])]
    [50400.0, 36000.0, 48000.0]
    """
    stages, fs = [], positive("fs", fs)
    for up, down in factors:
        stages.append(Stage(integer("up", up, 1), integer("down", down, 1), fs))
        fs = stages[-1].output_rate
    return stages


def plan_stages(fs_in: float, fs_out: float, *, max_factor: int = 10) -> list[Stage]:
    """Split a conversion, in lowest terms, into the fewest stages with L, M <= `max_factor`.

    The stages that raise the rate come first, so no rate on the way is below both fs_in and
    fs_out, and no bandwidth is lost. See section 8.3.

    >>> [(stage.up, stage.down) for stage in plan_stages(44100, 48000)]
    [(4, 3), (8, 7), (5, 7)]
    """
    up, down, _ = single_stage(fs_in, fs_out)
    max_factor = integer("max_factor", max_factor, 2, 1000)
    if max(up, down) > 10**9:
        refuse("fs_out/fs_in", "a ratio of whole numbers up to 10^9", f"{up}/{down}")
    ups, downs = _fewest_factors(up, max_factor), _fewest_factors(down, max_factor)
    if ups is None or downs is None:
        refuse("max_factor", f"at least the largest prime factor in {up}/{down}", max_factor)
    count = max(len(ups), len(downs))
    pairs = zip(ups + (1,) * (count - len(ups)), downs + (1,) * (count - len(downs)), strict=True)
    return chain_stages(fs_in, sorted(pairs, key=lambda pair: pair[1] / pair[0]))


def convert_in_stages(
    x: ArrayLike, stages: Iterable[Stage], m: int, *, design: Design = "hamming", alpha: float = 1.0
) -> list[Array]:
    """The signal at each rate: x itself, then the output of each stage, so the result is last.

    Each stage has its own `converter_filter` of order m, and their delays add. See section 8.3.

    >>> [len(y) for y in convert_in_stages([1] * 401, plan_stages(44100, 48000), 60)]
    [401, 534, 610, 435]
    """
    signals = [vector("x", x)]
    for up, down, _ in stages:
        b = converter_filter(up, down, m, design=design, alpha=alpha)
        previous = signals[-1]
        signals.append(convert_rate(previous, b, up, down) if len(previous) else previous)
    return signals


def simple_fraction(name: str, value: float) -> Fraction:
    """The fraction that a float such as 0.1 or 1/3 stands for."""
    fraction = Fraction(value).limit_denominator(100_000)
    if not math.isclose(fraction, value, rel_tol=1e-14):
        refuse(name, "a fraction with a denominator up to 100000", value)
    return fraction


@lru_cache(maxsize=4096)
def _fewest_factors(n: int, largest: int) -> tuple[int, ...] | None:
    """Descending factors of n, as few and then as small as possible; None if a prime is too big."""
    if n == 1:
        return ()
    options = [
        (factor, *rest)
        for factor in range(2, min(n, largest) + 1)
        if n % factor == 0 and (rest := _fewest_factors(n // factor, factor)) is not None
    ]
    return min(options, key=lambda factors: (len(factors), factors), default=None)
