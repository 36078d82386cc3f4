"""An axis: a range that holds the data, round tick values, and the map to the drawing."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

_LARGEST = 1e300  # beyond this, the length of a range could overflow
_SMALLEST = 1e-290


def drawable(value: float | None) -> bool:
    return value is not None and abs(value) <= _LARGEST


def span(values: Sequence[float], padding: float) -> tuple[float, float]:
    """The range of the values with a share of it added at each end. It is never empty."""
    low, high = min(values, default=0.0), max(values, default=0.0)
    size = max(abs(low), abs(high))
    if size < _SMALLEST:
        return -1.0, 1.0
    margin = (high - low) * padding if high - low > 1e-9 * size else size / 2
    return low - margin, high + margin


def ticks(low: float, high: float, most: int, *, whole: bool = False) -> dict[float, str]:
    """At most `most` + 1 multiples of 1, 2 or 5 times a power of ten, with their labels."""
    rough = max((high - low) / most, float(whole))
    power = math.floor(math.log10(rough))
    factor = next((f for f in (1, 2, 5) if f * 10.0**power >= rough), 10)
    step, power = factor * 10.0**power, power + (factor == 10)
    values = [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
    magnitude = math.floor(math.log10(max(abs(low), abs(high))))
    if -4 <= magnitude < 5:
        labels = [f"{value:.{max(0, -power)}f}" for value in values]
    else:
        labels = [f"{value:.{max(1, magnitude - power + 1)}g}" for value in values]
        labels = [s.replace("e+0", "e").replace("e+", "e").replace("e-0", "e-") for s in labels]
    return {v: s.replace("-", "−") if v else "0" for v, s in zip(values, labels, strict=True)}


@dataclass(frozen=True)
class Axis:
    """`low` is drawn at `start` and `high` at `end`. What lies beyond is drawn at the edge."""

    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        share = (min(max(value, self.low), self.high) - self.low) / (self.high - self.low)
        return self.start + share * (self.end - self.start)

    def many(self, values: Sequence[float]) -> list[float]:
        """For values that are known to be in range."""
        low, start, scale = self.low, self.start, (self.end - self.start) / (self.high - self.low)
        return [start + (value - low) * scale for value in values]
