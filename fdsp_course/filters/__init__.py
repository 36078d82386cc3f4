"""Filter specifications, phase, and special-purpose filters (textbook chapter 5)."""

from ._linear_phase import (
    LinearPhase,
    amplitude_response,
    group_delay,
    linear_phase_from_zeros,
    linear_phase_type,
    zero_phase_filter,
)
from ._minimum_phase import (
    MinimumPhaseAllpass,
    allpass,
    magnitude_equalizer,
    minimum_phase_allpass,
    phase_class,
    reflect_zero,
)
from ._narrowband import frequency_demultiplex, frequency_multiplex, narrowband_factor
from ._networks import analysis_bank, parallel, series, synthesis_bank
from ._pole_placement import notch, one_pole_lowpass, radius_for_bandwidth, resonator
from ._quadrature import (
    Quadrature,
    chebyshev_polynomial,
    half_band_signal,
    oscillator,
    periodic_waveform,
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
    "MinimumPhaseAllpass",
    "Quadrature",
    "QuantizedFilter",
    "Ripples",
    "Specification",
    "achieved_ripples",
    "allpass",
    "amplitude_response",
    "analysis_bank",
    "band_gains",
    "chebyshev_polynomial",
    "coefficient_range",
    "fewest_stable_bits",
    "frequency_demultiplex",
    "frequency_multiplex",
    "group_delay",
    "half_band_signal",
    "linear_phase_from_zeros",
    "linear_phase_type",
    "magnitude_equalizer",
    "meets_specification",
    "minimum_phase_allpass",
    "narrowband_factor",
    "notch",
    "one_pole_lowpass",
    "oscillator",
    "parallel",
    "passband_ripple_from_db",
    "passband_ripple_to_db",
    "periodic_waveform",
    "phase_class",
    "quantize_coefficients",
    "radius_for_bandwidth",
    "reflect_zero",
    "resonator",
    "series",
    "stopband_ripple_from_db",
    "stopband_ripple_to_db",
    "synthesis_bank",
    "zero_phase_filter",
]
