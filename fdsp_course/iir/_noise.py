"""Coloured noise: white noise through a bandpass filter (section 7.1.2)."""

import numpy as np

from .._arguments import Array, number, positive
from ..filters import Specification
from ..spectral import white_noise
from ._design import design


def band_noise_power(power: float, f0: float, f1: float, fs: float) -> float:
    """2 (f1 - f0) power/fs: what an ideal bandpass keeps of white noise. Section 7.1.2.

    >>> band_noise_power(1 / 3, 150, 300, 800)
    0.125
    """
    fs = positive("fs", fs)
    f0 = number("f0", f0, 0, fs / 2)
    return 2 * (number("f1", f1, f0, fs / 2) - f0) * number("power", power, 0) / fs


def colored_noise(
    n: int,
    spec: Specification,
    *,
    scale: float = 1.0,
    order: int | None = None,
    rng: int | np.random.Generator | None = None,
) -> Array:
    """n samples of noise, uniform on [-scale, scale], after the elliptic `design` for `spec`.

    The filter starts from rest. Section 7.1.2.

    >>> spec = Specification("bandpass", (150, 300), (140, 310), 0.02, 0.02, fs=800)
    >>> round(float(colored_noise(2048, spec, order=10, rng=1).var()), 1)
    0.1
    """
    return design("elliptic", spec, order=order).filter(white_noise(n, scale, rng=rng))
