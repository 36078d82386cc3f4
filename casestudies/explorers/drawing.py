"""The pieces from which views are put together."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from fdsp_course import plots, spectral, zdomain

from .data import Array

__all__ = [
    "FREQUENCY",
    "curve",
    "drawable",
    "finish",
    "panels",
    "signals",
    "spectra",
    "staircase",
    "trace",
    "z_plane",
]

FREQUENCY = "Frequency (Hz)"
_MOST_STEMS = 512
_COLUMNS = 1000  # about the width of a plot in pixels
_FARTHEST_ZERO = 3
_LARGEST = 1e100  # of a diverging signal; beyond it the axis arithmetic overflows


def panels(figure: Figure, rows: int = 1, columns: int = 1, *, shared: bool = True) -> list[Axes]:
    """Fixed margins, because an automatic layout doubles the time of a redraw."""
    gap = 0.24 if shared else 0.5
    figure.subplots_adjust(0.1, 0.11, 0.97, 0.93, wspace=0.28, hspace=gap)
    return list(figure.subplots(rows, columns, sharex=shared and rows > 1, squeeze=False).flat)


def finish(ax: Axes, xlabel: str, ylabel: str, title: str = "") -> None:
    ax.set(xlabel=xlabel, ylabel=ylabel, axisbelow=True)
    ax.set_title(title, loc="left", fontsize=10, y=1, pad=4)
    ax.grid(True, alpha=0.3)
    if ax.get_legend_handles_labels()[0]:
        ax.legend(loc="upper right", fontsize=9)


def drawable(values: ArrayLike) -> Array:
    return np.where(np.abs(values) < _LARGEST, values, np.nan)


def curve(ax: Axes, x: Array, y: ArrayLike, label: str | None = None, color: str = "C0") -> None:
    """A line. Of a long one only the extremes in each pixel are drawn, which looks the same."""
    y = drawable(y)
    if y.size > 4 * _COLUMNS:
        starts = np.linspace(0, y.size, _COLUMNS, endpoint=False).astype(int)
        low, high = np.fmin.reduceat(y, starts), np.fmax.reduceat(y, starts)
        ax.fill_between(x[starts], low, high, color=color, linewidth=1, label=label)
    else:
        ax.plot(x, y, color=color, linewidth=1.2, label=label)
    ax.set_xmargin(0)


def trace(
    ax: Axes, x: Array, fs: float | None, stems: bool, color: str = "C0", label: str | None = None
) -> None:
    """Samples against time, or against their numbers if fs is None."""
    if stems and 0 < x.size <= _MOST_STEMS:
        ax.set_prop_cycle(color=[to_hex(color)])
        plots.stems(drawable(x), fs=fs, label=label, ax=ax)
    else:
        curve(ax, np.arange(x.size) / (fs or 1), x, label, color)


def signals(
    figure: Figure, named: dict[str, tuple[Array, float | None]], stems: bool = False
) -> None:
    """Each signal, with its rate, in a panel of its own."""
    axes = panels(figure, len(named))
    for i, (ax, (title, (x, fs))) in enumerate(zip(axes, named.items(), strict=True)):
        trace(ax, x, fs, stems, f"C{i}")
        xlabel = "Time (s)" if fs else "Sample k"
        finish(ax, xlabel if ax is axes[-1] else "", "Amplitude", title)


def spectra(
    figure: Figure, named: dict[str, tuple[Array, float]], db: bool, top: float | None = None
) -> list[Axes]:
    """|X(f)|/N up to `top` Hz or fs/2, so that signals at different rates compare."""
    axes = panels(figure, len(named))
    for i, (ax, (title, (x, fs))) in enumerate(zip(axes, named.items(), strict=True)):
        f, magnitude, _, _ = spectral.spectrum(x, fs)
        shown = f <= min(top or fs, fs / 2)
        level = magnitude[shown] / x.size
        curve(ax, f[shown], spectral.decibels(level) if db else level, color=f"C{i}")
        finish(ax, FREQUENCY if ax is axes[-1] else "", "|X|/N (dB)" if db else "|X|/N", title)
    return axes


def z_plane(ax: Axes, b: ArrayLike, a: ArrayLike, title: str = "Poles × and zeros ○") -> None:
    # An end tap that is 0 but for rounding puts a zero near 1e15 and spoils all the others.
    b = np.where(np.abs(b) < 1e-13 * np.abs(b).max(), 0, b)
    b = b if b.any() else [1.0]  # the poles are still worth seeing
    plots.poles_zeros(b, a, ax=ax)
    poles, zeros, _ = zdomain.poles_zeros(b, a)
    far = np.abs(zeros) > _FARTHEST_ZERO
    reach = 1.15 * np.abs([1, *poles, *zeros[~far]]).max()
    ax.set(xlim=(-reach, reach), ylim=(-reach, reach))
    finish(ax, "Re z", "Im z", title + (f" ({far.sum()} far outside)" if far.any() else ""))


def staircase(figure: Figure, given: Array, rounded: Array, title: str) -> None:
    (ax,) = panels(figure)
    ax.plot(given, given, color="0.6", linestyle="--", linewidth=1)
    curve(ax, given, rounded)
    finish(ax, "Input", "Output", title)
