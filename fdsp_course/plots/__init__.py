"""Plots of signals and filters. This is the only part of the library that loads matplotlib.

Each function draws on `ax`, or on a new pyplot figure, and returns the Axes. None shows or saves
anything. Call one again with the same `ax` to compare, and give labels for a legend.
"""

from ._response import phase_response, response
from ._signals import spectrogram, stems
from ._z_plane import magnitude_surface, poles_zeros

__all__ = ["magnitude_surface", "phase_response", "poles_zeros", "response", "spectrogram", "stems"]
