"""White noise and its average power, the mean of the squared samples."""

import math
from typing import Literal

import numpy as np

from .._arguments import Array, integer, number, one_of

Seed = np.random.Generator | int | None


def white_noise(
    n: int,
    scale: float = 1.0,
    *,
    distribution: Literal["uniform", "gaussian"] = "uniform",
    mean: float = 0.0,
    rng: Seed = None,
) -> Array:
    """n independent samples: uniform within `scale` of the mean, or Gaussian with that deviation.

    `rng` is a seed or a ``numpy.random.Generator``. Section 4.6.

    >>> bool(abs(white_noise(100, 0.5, rng=1)).max() <= 0.5)
    True
    """
    one_of("distribution", distribution, ("uniform", "gaussian"))
    n, scale, mean = integer("n", n), number("scale", scale, 0), number("mean", mean)
    generator = np.random.default_rng(rng)
    if distribution == "uniform":
        return generator.uniform(mean - scale, mean + scale, n)
    return generator.normal(mean, scale, n)


def uniform_noise_power(low: float, high: float) -> float:
    """(high^3 - low^3)/(3 (high - low)), which is c^2/3 on [-c, c]. Section 4.6.1.

    >>> uniform_noise_power(-3, 3)
    3.0
    """
    low = number("low", low)
    high = number("high", high, low)
    return (low**2 + low * high + high**2) / 3


def gaussian_noise_power(mean: float, deviation: float) -> float:
    """mean^2 + deviation^2. Section 4.6.2.

    >>> gaussian_noise_power(1, 2)
    5.0
    """
    return number("mean", mean) ** 2 + number("deviation", deviation, 0) ** 2


def uniform_noise_bounds(power: float, mean: float = 0.0) -> tuple[float, float]:
    """The interval of uniform noise with this power: mean +- sqrt(3 (power - mean^2)).

    Section 4.6.1.

    >>> uniform_noise_bounds(4, mean=1)
    (-2.0, 4.0)
    """
    mean = number("mean", mean)
    reach = math.sqrt(3 * (number("power", power, mean**2) - mean**2))
    return mean - reach, mean + reach
