"""What every plot shares: where it is drawn, its legend and its dB scale."""

import numpy as np
from matplotlib.axes import Axes

from .._arguments import Array


def axes_or_new(ax: Axes | None, projection: str | None = None) -> Axes:
    if ax is not None:
        return ax
    # Only here, so that a server that passes its own Axes never touches pyplot's global state.
    import matplotlib.pyplot as plt

    return plt.figure(layout="constrained").add_subplot(projection=projection)


def finish(ax: Axes, xlabel: str, ylabel: str) -> Axes:
    ax.set(xlabel=xlabel, ylabel=ylabel, axisbelow=True)
    ax.grid(True, alpha=0.3)
    if ax.get_legend_handles_labels()[0]:
        ax.legend()
    return ax


def decibels(magnitude: Array, floor: float) -> Array:
    """20 log10, with nulls held at `floor` dB."""
    with np.errstate(divide="ignore"):
        return np.maximum(20 * np.log10(magnitude), floor)
