"""Multirate signal processing (textbook chapter 8).

`up` and `down` are the textbook's L and M, and fs is the rate of the input. Filtering is causal
and starts from rest, so a filter's delay stays in the output. An interpolator's taps carry gain L.
"""

from ._conversion import (
    DESIGNS,
    Design,
    convert_rate,
    converter_filter,
    decimate,
    downsample,
    downsampled_spectrum,
    image_frequencies,
    interpolate,
    upsample,
    upsampled_spectrum,
)
from ._dft_bank import dft_analysis, dft_synthesis, example_subsignals, shift_frequency
from ._fractional_delay import DelayPlan, fractional_delay, plan_fractional_delay
from ._narrowband import narrowband_factor, narrowband_lowpass, narrowband_response
from ._oversampling import (
    aliasing_factor,
    bits_saved,
    dac_equalizer_filter,
    dac_equalizer_gain,
    inband_noise_factor,
    oversampling_adc,
    oversampling_ratio,
    shaped_noise_density,
    sigma_delta_modulate,
)
from ._polyphase import (
    PolyphaseRun,
    multiplication_rate,
    polyphase_components,
    polyphase_decimate,
    polyphase_interpolate,
)
from ._qmf import (
    QmfBank,
    QmfResponse,
    qmf_analysis,
    qmf_bank,
    qmf_lowpass,
    qmf_response,
    qmf_synthesis,
)
from ._stages import Stage, chain_stages, convert_in_stages, plan_stages, single_stage

__all__ = [
    "DESIGNS",
    "DelayPlan",
    "Design",
    "PolyphaseRun",
    "QmfBank",
    "QmfResponse",
    "Stage",
    "aliasing_factor",
    "bits_saved",
    "chain_stages",
    "convert_in_stages",
    "convert_rate",
    "converter_filter",
    "dac_equalizer_filter",
    "dac_equalizer_gain",
    "decimate",
    "dft_analysis",
    "dft_synthesis",
    "downsample",
    "downsampled_spectrum",
    "example_subsignals",
    "fractional_delay",
    "image_frequencies",
    "inband_noise_factor",
    "interpolate",
    "multiplication_rate",
    "narrowband_factor",
    "narrowband_lowpass",
    "narrowband_response",
    "oversampling_adc",
    "oversampling_ratio",
    "plan_fractional_delay",
    "plan_stages",
    "polyphase_components",
    "polyphase_decimate",
    "polyphase_interpolate",
    "qmf_analysis",
    "qmf_bank",
    "qmf_lowpass",
    "qmf_response",
    "qmf_synthesis",
    "shaped_noise_density",
    "shift_frequency",
    "sigma_delta_modulate",
    "single_stage",
    "upsample",
    "upsampled_spectrum",
]
