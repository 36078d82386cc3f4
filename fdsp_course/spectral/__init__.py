"""Fourier transforms and spectral analysis (textbook chapter 4)."""

from ._fourier import (
    FrequencyLimits,
    Spectrum,
    band_energy,
    bin_frequencies,
    complete_spectrum,
    decibels,
    delay_spectrum,
    dft,
    dft_matrix,
    dtft,
    frequency_limits,
    inverse_dft,
    measured_response,
    spectrum,
)
from ._noise import gaussian_noise_power, uniform_noise_bounds, uniform_noise_power, white_noise
from ._windows import WINDOW_NAMES, WindowName, periodic_window, window

__all__ = [
    "WINDOW_NAMES",
    "FrequencyLimits",
    "Spectrum",
    "WindowName",
    "band_energy",
    "bin_frequencies",
    "complete_spectrum",
    "decibels",
    "delay_spectrum",
    "dft",
    "dft_matrix",
    "dtft",
    "frequency_limits",
    "gaussian_noise_power",
    "inverse_dft",
    "measured_response",
    "periodic_window",
    "spectrum",
    "uniform_noise_bounds",
    "uniform_noise_power",
    "white_noise",
    "window",
]
