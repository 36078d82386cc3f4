"""From samples x(k), taken at t = k/fs, back to continuous time. sinc(u) is sin(pi u)/(pi u)."""

import numpy as np
from numpy.typing import ArrayLike

from .._arguments import Array, integer, positive, real_values, vector

_KERNEL_VALUES_AT_ONCE = 2**18


def sinc_interpolate(x: ArrayLike, fs: float, t: ArrayLike, *, start: int = 0) -> Array:
    """Ideal reconstruction, sum_k x(k) sinc(fs t - k), at the times t in seconds.

    x[0] is sample number `start`, and samples not given are zero. Section 1.4.1.

    >>> sinc_interpolate([1, 3], 10, [0, 0.05, 0.1]).round(4).tolist()
    [1.0, 2.5465, 3.0]
    """
    x, position = vector("x", x), real_values("t", t) * positive("fs", fs)
    k = np.arange(x.size) + integer("start", start, -(2**53))
    y, times = np.empty(position.size, x.dtype), position.reshape(-1, 1)
    rows = max(1, _KERNEL_VALUES_AT_ONCE // x.size)
    for first in range(0, y.size, rows):
        y[first : first + rows] = np.sinc(times[first : first + rows] - k) @ x
    return y.reshape(position.shape)


def ideal_lowpass_impulse(t: ArrayLike, bandwidth: float) -> Array:
    """h_a(t) = 2B sinc(2Bt), for the analog lowpass with gain 1 up to B Hz. Example 1.4.

    >>> ideal_lowpass_impulse([0, 0.0025], 100).round(3).tolist()
    [200.0, 127.324]
    """
    width = 2 * positive("bandwidth", bandwidth)
    return width * np.sinc(width * real_values("t", t))


def zero_order_hold(x: ArrayLike, fs: float, t: ArrayLike) -> Array:
    """A DAC's staircase at the times t: x(k) over k/fs <= t < (k + 1)/fs, and zero outside x.

    Section 1.4.2.

    >>> zero_order_hold([5, 7], 10, [-0.01, 0, 0.09, 0.1, 0.2]).tolist()
    [0.0, 5.0, 5.0, 7.0, 0.0]
    """
    x, position = vector("x", x), real_values("t", t, finite=True) * positive("fs", fs)
    # (k/fs)*fs can round to just below k, yet that instant belongs to sample k.
    k = np.floor(position * (1 + 4 * np.finfo(float).eps))
    return np.pad(x, 1)[np.clip(k, -1, x.size).astype(np.intp) + 1]


def hold_response(f: ArrayLike, fs: float) -> Array:
    """The zero-order hold's H_0(f) = T sinc(fT) exp(-j pi f T) at f Hz, where T = 1/fs.

    Its DC gain is T, not 1, and it delays by T/2. Section 1.4.2.

    >>> abs(hold_response([0, 0.5, 1], 1)).round(4).tolist()
    [1.0, 0.6366, 0.0]
    """
    cycles = real_values("f", f) / positive("fs", fs)
    return np.sinc(cycles) * np.exp(-1j * np.pi * cycles) / fs
