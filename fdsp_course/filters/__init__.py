"""Filter specifications, phase, and special-purpose filters (textbook chapter 5)."""

from ._linear_phase import (
    LinearPhase,
    amplitude_response,
    group_delay,
    linear_phase_from_zeros,
    linear_phase_type,
    zero_phase_filter,
)
from ._ripple import (
    passband_ripple_from_db,
    passband_ripple_to_db,
    stopband_ripple_from_db,
    stopband_ripple_to_db,
)
from ._specification import (
    Band,
    BandGains,
    BandType,
    Ripples,
    Specification,
    achieved_ripples,
    band_gains,
    meets_specification,
)
from ._word_length import (
    QuantizedFilter,
    coefficient_range,
    fewest_stable_bits,
    quantize_coefficients,
)

__all__ = [
    "Band",
    "BandGains",
    "BandType",
    "LinearPhase",
    "QuantizedFilter",
    "Ripples",
    "Specification",
    "achieved_ripples",
    "amplitude_response",
    "band_gains",
    "coefficient_range",
    "fewest_stable_bits",
    "group_delay",
    "linear_phase_from_zeros",
    "linear_phase_type",
    "meets_specification",
    "passband_ripple_from_db",
    "passband_ripple_to_db",
    "quantize_coefficients",
    "stopband_ripple_from_db",
    "stopband_ripple_to_db",
    "zero_phase_filter",
]
