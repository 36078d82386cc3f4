"""Changing the sampling rate in one stage: up by L, one lowpass filter, down by M."""

import math
from typing import Literal, get_args

import numpy as np
import scipy.signal
from numpy.typing import ArrayLike

from .. import fir
from .._arguments import Array, coefficients, integer, number, one_of, positive, refuse, vector
from ..sampling import alias_frequency

Design = Literal[
    "rectangular", "hann", "hamming", "blackman", "frequency_sampled", "least_squares", "equiripple"
]
DESIGNS: tuple[Design, ...] = get_args(Design)


def downsample(x: ArrayLike, down: int) -> Array:
    """y(k) = x(M k) with M = `down`, unfiltered: ceil(len(x)/M) samples (section 8.2).

    >>> downsample([1, 2, 3, 4, 5], 2).tolist()
    [1.0, 3.0, 5.0]
    """
    return vector("x", x)[:: integer("down", down, 1)].copy()


def upsample(x: ArrayLike, up: int) -> Array:
    """Put L - 1 zeros after each sample, the last included, with L = `up` (section 8.2).

    >>> upsample([1, 2], 3).tolist()
    [1.0, 0.0, 0.0, 2.0, 0.0, 0.0]
    """
    x, up = vector("x", x), integer("up", up, 1)
    y = np.zeros(up * len(x), x.dtype)
    y[::up] = x
    return y


def downsampled_spectrum(spectrum: ArrayLike, down: int) -> Array:
    """The DFT of `downsample(x, M)` from that of x: the mean of M aliases (section 8.2).

    M must divide the length.

    >>> downsampled_spectrum([1, 2, 3, 4], 2).tolist()
    [2.0, 3.0]
    """
    spectrum, down = vector("spectrum", spectrum), integer("down", down, 1)
    if len(spectrum) % down:
        refuse("the length of spectrum", f"a multiple of down ({down})", len(spectrum))
    return spectrum.reshape(down, -1).mean(axis=0)


def upsampled_spectrum(spectrum: ArrayLike, up: int) -> Array:
    """The DFT of `upsample(x, L)` from that of x: X(z^L), itself and L - 1 images (section 8.2).

    >>> upsampled_spectrum([3, 1], 2).tolist()
    [3.0, 1.0, 3.0, 1.0]
    """
    return np.tile(vector("spectrum", spectrum), integer("up", up, 1))


def image_frequencies(f: float, fs: float, up: int) -> Array:
    """All tones, in Hz and ascending, that up-sampling makes of a tone of f Hz (section 8.2).

    They are i fs +/- f up to half the new rate; the first is the tone itself. After
    down-sampling, a tone lands at ``sampling.alias_frequency(f, fs / down)``.

    >>> image_frequencies(10, 100, 3).tolist()
    [10.0, 90.0, 110.0]
    """
    tone, band = float(alias_frequency(number("f", f), fs)), np.arange(integer("up", up, 1))
    # One in each band of width fs/2, mirrored in every other; on an edge, two coincide.
    images = (band + 1) // 2 * fs + np.where(band % 2, -tone, tone)
    return images[np.diff(images, prepend=-fs) > 1e-12 * fs]


def converter_filter(
    up: int, down: int, m: int, *, design: Design = "hamming", alpha: float = 1.0
) -> Array:
    """The m + 1 taps of the linear-phase lowpass for a rate change L/M (sections 8.2 and 8.3).

    Its gain is L and its cutoff alpha/(2 max(L, M)) cycles per sample; alpha < 1 trades bandwidth
    for less aliasing. Window designs are not rescaled, so they equal
    ``L * scipy.signal.firwin(m + 1, 2 * cutoff, scale=False)``. The other three get a transition
    band about the cutoff, 3/(m + 1) wide where there is room, and equal weights.

    >>> converter_filter(2, 1, 2, design="rectangular").round(4).tolist()
    [0.6366, 1.0, 0.6366]
    """
    up, down, m = integer("up", up, 1), integer("down", down, 1), integer("m", m, 1)
    one_of("design", design, DESIGNS)
    cutoff = number("alpha", positive("alpha", alpha), 0, 1) / (2 * max(up, down))
    if design not in ("frequency_sampled", "least_squares", "equiripple"):
        # At L = M = 1 the cutoff is fs/2 itself, and the filter only delays.
        return up * fir.windowed_lowpass(m, min(cutoff, math.nextafter(0.5, 0)), 1, window=design)
    if cutoff == 0.5:
        return converter_filter(1, 1, m)
    half_width = min(1.5 / (m + 1), 0.75 * cutoff, 0.75 * (0.5 - cutoff))
    return up * _lowpass(design, m, cutoff - half_width, cutoff + half_width)


def convert_rate(x: ArrayLike, b: ArrayLike, up: int, down: int) -> Array:
    """Up-sample by L, filter with the taps b, down-sample by M: floor(L len(x)/M) samples.

    The filter starts from rest and its delay, m/(2M) output samples, stays in, whereas
    ``scipy.signal.resample_poly`` removes it. b carries the gain L, as `converter_filter` does.
    This is ``scipy.signal.upfirdn(b, x, L, M)`` cut to length. See section 8.3.

    >>> convert_rate([1, -1, 2, 0, 3, 1], [3, 1, 4, 1, 5, 9, 2], 2, 3).tolist()
    [3.0, 0.0, 5.0, 21.0]
    """
    x, b = vector("x", x), coefficients("b", b)
    up, down = integer("up", up, 1), integer("down", down, 1)
    length = up * len(x) // down
    y = scipy.signal.upfirdn(b, x, up, down)[:length]
    # With fewer than L taps, upfirdn leaves out the zeros that follow the last sample.
    return y if len(y) == length else np.pad(y, (0, length - len(y)))


def decimate(x: ArrayLike, b: ArrayLike, down: int) -> Array:
    """y(k) = sum b_i x(M k - i): floor(len(x)/M) samples (section 8.2).

    Causal, unlike ``scipy.signal.decimate``, whose default is a zero-phase IIR filter.

    >>> decimate([1, -1, 2, 0, 3, 1], [3, 1, 4, 1, 5, 9, 2], 3).tolist()
    [3.0, -1.0]
    """
    return convert_rate(x, b, 1, down)


def interpolate(x: ArrayLike, b: ArrayLike, up: int) -> Array:
    """Up-sample by L and filter with the taps b, of gain L: L len(x) samples (section 8.2).

    >>> interpolate([2, 4], [0.5, 1, 0.5], 2).tolist()
    [1.0, 2.0, 3.0, 4.0]
    """
    return convert_rate(x, b, up, 1)


def _lowpass(design: Design, m: int, passband: float, stopband: float) -> Array:
    """Band edges are in cycles per sample."""
    if design == "equiripple":
        return fir.equiripple_bands(m, [(0, passband), (stopband, 0.5)], [1, 0], 1)
    if design == "frequency_sampled":
        angle = np.interp(fir.sample_frequencies(m, 1), [passband, stopband], [0, np.pi])
        return fir.frequency_sampled(m, (1 + np.cos(angle)) / 2)
    step = 1 / (16 * (m + 1))
    passed, stopped = (
        np.linspace(low, high, 2 + int((high - low) / step))
        for low, high in ((0, passband), (stopband, 0.5))
    )
    f = np.concatenate([passed, stopped])
    return fir.least_squares(m, f, f <= passband, 1)
