"""Discrete-time systems in the time domain (textbook chapter 2)."""

from ._convolution import (
    circular_convolution,
    circular_convolution_matrix,
    deconvolve,
    divide_polynomials,
    linear_convolution,
)
from ._correlation import (
    auto_correlation,
    correlation_coefficient,
    correlation_matrix,
    cross_correlation,
    estimate_delay,
)
from ._difference_equation import (
    FilterRun,
    filter_signal,
    impulse_response,
    output_bound,
    step_response,
    transposed_direct_form,
    zero_input_response,
)
from ._modes import Modes, characteristic_roots, impulse_modes, zero_input_modes, zero_state_modes
from ._properties import Properties, classify_system
from ._signals import (
    Norms,
    average_power,
    backward_difference,
    central_difference,
    energy,
    exponential_norms,
    sinusoid_period,
)

__all__ = [
    "FilterRun",
    "Modes",
    "Norms",
    "Properties",
    "auto_correlation",
    "average_power",
    "backward_difference",
    "central_difference",
    "characteristic_roots",
    "circular_convolution",
    "circular_convolution_matrix",
    "classify_system",
    "correlation_coefficient",
    "correlation_matrix",
    "cross_correlation",
    "deconvolve",
    "divide_polynomials",
    "energy",
    "estimate_delay",
    "exponential_norms",
    "filter_signal",
    "impulse_modes",
    "impulse_response",
    "linear_convolution",
    "output_bound",
    "sinusoid_period",
    "step_response",
    "transposed_direct_form",
    "zero_input_modes",
    "zero_input_response",
    "zero_state_modes",
]
