"""A lowpass filter with a very low cutoff, made cheap by running it at a lower rate."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .. import fir
from .._arguments import Array, number, positive, vector
from ..spectral import WindowName
from ..systems import filter_signal
from ..zdomain import frequency_response
from ._conversion import converter_filter, decimate, interpolate


def narrowband_factor(f0: float, fs: float) -> int:
    """M = floor(fs/(4 f0)), which lifts a cutoff of f0 Hz to at most a quarter of the low rate.

    See section 8.5.

    >>> narrowband_factor(1, 32)
    8
    """
    fs = positive("fs", fs)
    # The margin keeps a ratio such as 1.2/0.4, which rounds to just under 3, from losing one.
    return math.floor(fs / (4 * number("f0", positive("f0", f0), 0, fs / 4)) * (1 + 1e-12))


def narrowband_lowpass(
    x: ArrayLike, f0: float, fs: float, m: int, *, window: WindowName = "blackman"
) -> Array:
    """Decimate by M = `narrowband_factor`, filter at f0 Hz, interpolate by M (section 8.5).

    All three filters have order m, so the delay is m + M m/2 samples. The length is kept.

    >>> round(float(narrowband_lowpass(np.ones(1000), 1, 32, 80)[-1]), 3)
    1.0
    """
    x = vector("x", x)
    factor, outer, inner = _filters(f0, fs, m, window)
    slow = decimate(np.concatenate([x, np.zeros(-len(x) % factor)]), outer, factor)
    return interpolate(filter_signal(inner, 1, slow), factor * outer, factor)[: len(x)]


def narrowband_response(
    f: ArrayLike, f0: float, fs: float, m: int, *, window: WindowName = "blackman"
) -> Array:
    """The complex gain H_M(f)^2 G(M f) of `narrowband_lowpass` at f Hz, aliases ignored.

    See section 8.5.

    >>> abs(narrowband_response([0, 1, 2], 1, 32, 80)).round(2).tolist()
    [1.0, 0.5, 0.0]
    """
    factor, outer, inner = _filters(f0, fs, m, window)
    return frequency_response(outer, 1, f, fs) ** 2 * frequency_response(inner, 1, f, fs / factor)


def _filters(f0: float, fs: float, m: int, window: WindowName) -> tuple[int, Array, Array]:
    factor = narrowband_factor(f0, fs)
    inner = fir.windowed_lowpass(m, f0, fs / factor, window=window)
    return factor, converter_filter(1, factor, m, design=window), inner
