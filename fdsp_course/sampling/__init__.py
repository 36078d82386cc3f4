"""Sampling, reconstruction, quantisation and converters (textbook chapter 1)."""

from ._aliasing import Tone, alias_frequency, alias_tone, oversampling_factor, sampled_spectrum
from ._converters import (
    Approximation,
    Conversion,
    adc,
    clock_pulses,
    dac,
    flash_thresholds,
    successive_approximation,
)
from ._distortion import Harmonics, harmonics, total_harmonic_distortion
from ._guard_filters import (
    analog_response,
    guard_filter,
    guard_filter_damping,
    guard_filter_gain,
    guard_filter_order,
    guard_filter_resistors,
    image_rejection_db,
)
from ._quantization import bits_needed, quantization_level, quantization_noise_power, quantize
from ._reconstruction import hold_response, ideal_lowpass_impulse, sinc_interpolate, zero_order_hold

__all__ = [
    "Approximation",
    "Conversion",
    "Harmonics",
    "Tone",
    "adc",
    "alias_frequency",
    "alias_tone",
    "analog_response",
    "bits_needed",
    "clock_pulses",
    "dac",
    "flash_thresholds",
    "guard_filter",
    "guard_filter_damping",
    "guard_filter_gain",
    "guard_filter_order",
    "guard_filter_resistors",
    "harmonics",
    "hold_response",
    "ideal_lowpass_impulse",
    "image_rejection_db",
    "oversampling_factor",
    "quantization_level",
    "quantization_noise_power",
    "quantize",
    "sampled_spectrum",
    "sinc_interpolate",
    "successive_approximation",
    "total_harmonic_distortion",
    "zero_order_hold",
]
