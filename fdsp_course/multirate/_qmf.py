"""The two-channel quadrature mirror filter (QMF) bank (section 8.6)."""

import math
import warnings
from typing import NamedTuple

import numpy as np
import scipy.optimize
from numpy.typing import ArrayLike

from .. import fir
from .._arguments import Array, coefficients, integer, refuse, vector
from ..spectral import WindowName
from ._conversion import decimate, interpolate


class QmfBank(NamedTuple):
    """Taps of the analysis lowpass and highpass, then of the synthesis lowpass and highpass."""

    f0: Array
    f1: Array
    g0: Array
    g1: Array


class QmfResponse(NamedTuple):
    """The taps of H and D in Y(z) = H(z) X(z) + D(z) X(-z)."""

    overall: Array
    alias: Array


def qmf_bank(f0: ArrayLike) -> QmfBank:
    """The alias-free bank on the lowpass taps f0: F1(z) = F0(-z), G0 = F0, G1 = -F1.

    See section 8.6.

    >>> [taps.tolist() for taps in qmf_bank([1, 1])]
    [[1.0, 1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
    """
    f0 = coefficients("f0", f0)
    return QmfBank(f0.copy(), _mirrored(f0), f0.copy(), -_mirrored(f0))


def qmf_response(bank: QmfBank) -> QmfResponse:
    """H = (F0 G0 + F1 G1)/2 and D = (F0(-z) G0 + F1(-z) G1)/2, for any four FIR filters.

    Reconstruction is perfect when D is zero and H has one non-zero tap. See section 8.6.

    >>> h, d = qmf_response(qmf_bank([1, 1]))
    >>> h.tolist(), d.tolist()
    ([0.0, 2.0, 0.0], [0.0, 0.0, 0.0])
    """
    f0, f1, g0, g1 = map(coefficients, QmfBank._fields, bank)
    return QmfResponse(
        _mean_of_products(f0, g0, f1, g1), _mean_of_products(_mirrored(f0), g0, _mirrored(f1), g1)
    )


def qmf_analysis(x: ArrayLike, bank: QmfBank) -> tuple[Array, Array]:
    """The low and the high half of the band, each decimated by 2 (section 8.6).

    >>> [half.tolist() for half in qmf_analysis([1, 2, 3, 4], qmf_bank([1, 1]))]
    [[1.0, 5.0], [1.0, 1.0]]
    """
    return decimate(x, bank.f0, 2), decimate(x, bank.f1, 2)


def qmf_synthesis(low: ArrayLike, high: ArrayLike, bank: QmfBank) -> Array:
    """Interpolate both halves by 2 and add them (section 8.6).

    >>> qmf_synthesis([1, 5], [1, 1], qmf_bank([1, 1])).tolist()
    [0.0, 2.0, 4.0, 6.0]
    """
    low, high = vector("low", low), vector("high", high)
    if len(high) != len(low):
        refuse("high", f"as long as low ({len(low)})", f"length {len(high)}")
    return interpolate(low, bank.g0, 2) + interpolate(high, bank.g1, 2)


def qmf_lowpass(m: int, *, window: WindowName = "hamming", flatten: bool = False) -> Array:
    """A windowed lowpass f0 of gain sqrt(2), for a bank with gain 1 and delay m (section 8.6).

    The order should be odd: an even one gives the bank a null at fs/4, and a `DesignWarning`.
    With the textbook's cutoff, fs/4, the bank's gain still dips to 1/2 there. `flatten` raises the
    cutoff until the overall gain is as near 1 as this window and order allow.

    >>> h = qmf_response(qmf_bank(qmf_lowpass(31, flatten=True))).overall
    >>> round(float(h[31]), 2)
    1.0
    """
    m = integer("m", m, 1)
    if m % 2 == 0:
        message = f"order {m} is even, so the bank has a null at fs/4; use an odd order"
        warnings.warn(message, fir.DesignWarning, stacklevel=2)

    def lowpass(cutoff: float) -> Array:
        return math.sqrt(2) * fir.windowed_lowpass(m, cutoff, 1, window=window)

    def ripple(cutoff: float) -> float:
        power = np.abs(np.fft.rfft(lowpass(cutoff), 32 * (m + 1))) ** 2
        return float(np.abs((power + power[::-1]) / 2 - 1).max())

    if not flatten:
        return lowpass(0.25)
    bounds = 0.25, min(0.25 + 1 / m, 0.49)
    best = scipy.optimize.minimize_scalar(ripple, bounds=bounds, options={"xatol": 1e-5 / m})
    return lowpass(best.x)


def _mirrored(taps: Array) -> Array:
    """F(-z): the response reflected about fs/4."""
    return taps * (-1.0) ** np.arange(len(taps))


def _mean_of_products(f0: Array, g0: Array, f1: Array, g1: Array) -> Array:
    shorter, longer = sorted([np.convolve(f0, g0), np.convolve(f1, g1)], key=len)
    return (np.pad(shorter, (0, len(longer) - len(shorter))) + longer) / 2
