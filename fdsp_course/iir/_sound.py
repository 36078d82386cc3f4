"""Sound from feedback round a long delay: a plucked string (7.1.1) and reverberation (7.9.2)."""

import math
from typing import NamedTuple

import numpy as np
import scipy.signal
from numpy.typing import ArrayLike

from .._arguments import Array, integer, number, positive, refuse, vector
from ..zdomain import TransferFunction

# Moorer's concert hall. Whole milliseconds, because 0.072 * 48000 rounds to just under 3456.
_COMB_MILLISECONDS = (50, 56, 61, 68, 72, 78)
_COMB_DAMPING = (0.24, 0.26, 0.28, 0.29, 0.30, 0.32)
_COMB_GAIN = 0.83
_ALLPASS_MILLISECONDS = 6
_ALLPASS_COEFFICIENT = 0.7

# Below this delay one call with a dense denominator beats a call for each trip round the loop.
_DENSE_DELAY = 96


class StringTuning(NamedTuple):
    """A loop of `delay` + 0.5 + `fraction` samples; the allpass `coefficient` gives the last."""

    delay: int
    fraction: float
    coefficient: float


class ReverbDelays(NamedTuple):
    """The delays of `reverb` in samples, and the order of the whole filter."""

    combs: tuple[int, ...]
    allpass: int
    order: int


def string_tuning(f0: float, fs: float) -> StringTuning:
    """L = floor(fs/f0 - 0.5), delta = fs/f0 - L - 0.5, c = (1 - delta)/(1 + delta). Section 7.1.1.

    >>> delay, _, c = string_tuning(740, 44100)
    >>> delay, round(c, 4)
    (59, 0.8272)
    """
    fs = positive("fs", fs)
    loop = fs / number("f0", f0, 0, fs / 2, strict=True) - 0.5
    delay = math.floor(loop)
    fraction = loop - delay
    return StringTuning(delay, fraction, (1 - fraction) / (1 + fraction))


def string_filter(f0: float, r: float, fs: float) -> TransferFunction:
    """(b, a) of the string H = G/(1 - r^L z^-L G), pitched at `f0` Hz. Section 7.1.1.

    G = 0.5 (1 + 1/z)(c + 1/z)/(1 + c/z) is an averager and the allpass of `string_tuning`;
    `r`, in (0, 1), is the decay per sample.

    >>> b, a = string_filter(740, 0.999, 44100)
    >>> b.round(4).tolist(), len(a)
    ([0.4136, 0.9136, 0.5], 62)
    """
    b, a, delay, loss = _string_loop(f0, r, fs)
    return TransferFunction(b, _loop_denominator(loss * b, a, delay))


def plucked_string(x: ArrayLike, f0: float, r: float, fs: float) -> Array:
    """The len(x) samples that `string_filter` gives for `x`: an impulse or a burst of noise.

    >>> plucked_string([1, 0, 0], 740, 0.999, 44100).round(4).tolist()
    [0.4136, 0.5715, 0.0273]
    """
    b, a, delay, loss = _string_loop(f0, r, fs)
    return scipy.signal.lfilter(b, a, _recirculate(vector("x", x), loss * b, a, delay))


def echo_delay(distance: float, fs: float, *, speed: float = 345.0) -> int:
    """L = floor(fs distance/speed): the samples that sound takes over `distance` metres.

    Section 7.9.2.

    >>> echo_delay(10, 8000)
    231
    """
    samples = positive("fs", fs) * number("distance", distance, 0) / positive("speed", speed)
    return math.floor(round(samples, 9))


def lowpass_comb(x: ArrayLike, delay: int, r: float, g: float = 0.0) -> Array:
    """Endless echoes `delay` samples apart, each `r` times the last and duller. Section 7.9.2.

    C(z) = r z^-L (1 - g/z)/(1 - g/z - r (1 - g) z^-L). With g = 0 this is the plain echo filter
    r z^-L/(1 - r z^-L). There is no direct path.

    >>> lowpass_comb([1, 0, 0, 0, 0, 0], 2, 0.5, 0.5).tolist()
    [0.0, 0.0, 0.5, 0.0, 0.125, 0.0625]
    """
    x, delay = vector("x", x), integer("delay", delay, 1)
    r = number("r", r, -1, 1, strict=True)
    if not 0 <= number("g", g) < 1:
        refuse("g", "in [0, 1)", g)
    return r * _delayed(_recirculate(x, np.array([r * (1 - g)]), np.array([1, -g]), delay), delay)


def allpass_comb(x: ArrayLike, delay: int, c: float) -> Array:
    """Thicken echoes without colouring them: G(z) = (c + z^-M)/(1 + c z^-M). Section 7.9.2.

    >>> allpass_comb([1, 0, 0, 0, 0], 2, 0.5).tolist()
    [0.5, 0.0, 0.75, 0.0, -0.375]
    """
    x, delay = vector("x", x), integer("delay", delay, 1)
    c = number("c", c, -1, 1, strict=True)
    inner = _recirculate(x, np.array([-c]), np.array([1.0, 0.0]), delay)
    return c * inner + _delayed(inner, delay)


def reverb_delays(fs: float) -> ReverbDelays:
    """Combs of 50, 56, 61, 68, 72 and 78 ms and an allpass of 6 ms, rounded down. Section 7.9.2.

    >>> reverb_delays(8000)
    ReverbDelays(combs=(400, 448, 488, 544, 576, 624), allpass=48, order=3134)
    """
    fs = number("fs", fs, math.ceil(1000 / _ALLPASS_MILLISECONDS))
    combs = tuple(int(fs * milliseconds // 1000) for milliseconds in _COMB_MILLISECONDS)
    allpass = int(fs * _ALLPASS_MILLISECONDS // 1000)
    return ReverbDelays(combs, allpass, allpass + len(combs) + sum(combs))


def reverb(x: ArrayLike, fs: float, *, r: float = _COMB_GAIN) -> Array:
    """Moorer's reverberator: six `lowpass_comb` in parallel, then `allpass_comb`. Section 7.9.2.

    The result has len(x) samples, so pad `x` to hear the tail. There is no direct path and no
    normalisation: the DC gain is 6 r/(1 - r).

    >>> h = reverb(np.eye(1, 500)[0], 8000)
    >>> h[[399, 400, 448]].round(4).tolist()
    [0.0, 0.581, 1.0043]
    """
    x, delays = vector("x", x), reverb_delays(fs)
    combs = zip(delays.combs, _COMB_DAMPING, strict=True)
    echoes = sum(lowpass_comb(x, delay, r, g) for delay, g in combs)
    return allpass_comb(echoes, delays.allpass, _ALLPASS_COEFFICIENT)


def _string_loop(f0: float, r: float, fs: float) -> tuple[Array, Array, int, float]:
    delay, _, c = string_tuning(f0, fs)
    loss = number("r", r, 0, 1, strict=True) ** delay
    return 0.5 * np.array([c, 1 + c, 1]), np.array([1, c]), delay, loss


def _loop_denominator(b: Array, a: Array, delay: int) -> Array:
    """a(z) - z^-delay b(z)."""
    denominator = np.zeros(max(a.size, delay + b.size))
    denominator[: a.size] = a
    denominator[delay : delay + b.size] -= b
    return denominator


def _recirculate(x: Array, b: Array, a: Array, delay: int) -> Array:
    """u = x + z^-delay (b/a) u, at a cost per sample that does not grow with the delay."""
    if delay < _DENSE_DELAY:
        return scipy.signal.lfilter(a, _loop_denominator(b, a, delay), x)
    u = x.copy()
    state = np.zeros(max(b.size, a.size) - 1, dtype=u.dtype)
    for start in range(delay, u.size, delay):
        returning, state = scipy.signal.lfilter(b, a, u[start - delay : start], zi=state)
        u[start : start + delay] += returning[: u.size - start]
    return u


def _delayed(x: Array, delay: int) -> Array:
    y = np.zeros_like(x)
    y[delay:] = x[:-delay]
    return y
