"""Frequency responses from 0 to fs/2."""

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._arguments import Array, positive, refuse, transfer_function
from ..filters import Specification
from ..zdomain import frequency_response
from ._axes import axes_or_new, decibels, finish

_FREQUENCY = "Frequency (Hz)"


def _evaluate(b: ArrayLike, a: ArrayLike, fs: float) -> tuple[Array, Array]:
    b, a = transfer_function(b, a)
    f = np.linspace(0, positive("fs", fs) / 2, max(1024, 8 * (b.size + a.size)) + 1)
    # A notch or resonance can be narrower than the grid, but it sits at the angle of a pole.
    if a.size <= 64:
        poles = np.roots(a)
        damped = poles[np.abs(poles) < 1 - 1e-9]  # an endless peak would flatten the rest
        f = np.union1d(f, np.abs(np.angle(damped)) / np.pi * (fs / 2))
    with np.errstate(divide="ignore", invalid="ignore"):
        return f, frequency_response(b, a, f, fs)


def response(
    b: ArrayLike,
    a: ArrayLike,
    fs: float,
    *,
    db: bool = False,
    mask: Specification | None = None,
    two_sided: bool = False,
    range_db: float = 120.0,
    label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Plot A(f) = |H(f)|, linear or in dB down to `range_db` below its peak.

    The gains that `mask` forbids are shaded. Its passband is 1 - delta_p to 1, or 1 +/- delta_p
    when `two_sided`, as in ``filters.meets_specification``.
    """
    if mask is not None and mask.fs != fs:
        refuse("fs", f"the rate of the mask ({mask.fs:g})", fs)
    f, h = _evaluate(b, a, fs)
    gain = np.abs(h)
    peak = gain[np.isfinite(gain)].max(initial=0.0) or 1.0
    floor = 20 * np.log10(peak) - positive("range_db", range_db) if db else None
    ax = axes_or_new(ax)
    ax.plot(f, gain if floor is None else decibels(gain, floor), label=label)
    ax.set_xlim(0, fs / 2)
    if mask is not None:
        _shade(ax, mask, two_sided, db)
    return finish(ax, _FREQUENCY, "Magnitude (dB)" if db else "Magnitude")


def _shade(ax: Axes, mask: Specification, two_sided: bool, db: bool) -> None:
    ripple = mask.passband_ripple
    limits = np.array([mask.stopband_ripple, 1 - ripple, 1 + ripple * two_sided])
    leak, lowest, highest = 20 * np.log10(limits) if db else limits
    # The view must hold the limits, even when the curve comes nowhere near them.
    ax.update_datalim([(0, leak), (0, highest)])
    ax.autoscale(axis="y")
    bottom, top = ax.get_ylim()
    for band in mask.bands:
        for span in [(bottom, lowest), (highest, top)] if band.gain else [(leak, top)]:
            ax.fill_between([band.low, band.high], *span, color="0.5", alpha=0.25, linewidth=0)
    ax.set_ylim(bottom, top)


def phase_response(
    b: ArrayLike,
    a: ArrayLike,
    fs: float,
    *,
    unwrap: bool = False,
    label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Plot the angle of H(f) in radians. Nulls, where it has no meaning, are left out."""
    f, h = _evaluate(b, a, fs)
    finite = np.isfinite(h)
    defined = finite & (np.abs(h) > 1e-12 * np.abs(h[finite]).max(initial=0.0))
    phase = np.angle(h[defined])
    ax = axes_or_new(ax)
    ax.plot(f[defined], np.unwrap(phase) if unwrap else phase, label=label)
    ax.set_xlim(0, fs / 2)
    return finish(ax, _FREQUENCY, "Phase (rad)")
