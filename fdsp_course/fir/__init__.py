"""FIR filter design, structures and word length (textbook chapter 6).

Designers return the m + 1 taps of a filter of order m; SciPy's ``numtaps`` is m + 1. A `window` is
"rectangular", "hann", "hamming", "blackman", or an array of m + 1 values. The passband limit of a
specification is two-sided here: 1 +/- delta_p.
"""

from ._equiripple import (
    DesignWarning,
    equiripple,
    equiripple_bands,
    equiripple_order,
    shortest_equiripple,
)
from ._exchange import DesignError, ExchangeStep, exchange_step
from ._noise import (
    backward_difference,
    coefficient_error_bound,
    input_rounding_noise,
    output_snr_db,
    power_gain,
    product_rounding_noise,
    snr_db,
)
from ._quadrature import DelayFit, Equalizer, equalizer, fit_delay, quadrature_filter
from ._sampled import (
    TransitionSamples,
    frequency_sampled,
    least_squares,
    sample_frequencies,
    transition_samples,
)
from ._structures import (
    Cascade,
    Lattice,
    cascade_filter,
    direct_form,
    from_cascade,
    from_lattice,
    lattice_filter,
    linear_phase_quartet,
    to_cascade,
    to_lattice,
)
from ._window_choice import (
    WINDOW_RULES,
    KaiserPlan,
    WindowPlan,
    WindowRule,
    kaiser_plan,
    window_plan,
    windowed_to_specification,
)
from ._windowed import (
    differentiator,
    hilbert_transformer,
    windowed_amplitude,
    windowed_ideal,
    windowed_lowpass,
)

__all__ = [
    "WINDOW_RULES",
    "Cascade",
    "DelayFit",
    "DesignError",
    "DesignWarning",
    "Equalizer",
    "ExchangeStep",
    "KaiserPlan",
    "Lattice",
    "TransitionSamples",
    "WindowPlan",
    "WindowRule",
    "backward_difference",
    "cascade_filter",
    "coefficient_error_bound",
    "differentiator",
    "direct_form",
    "equalizer",
    "equiripple",
    "equiripple_bands",
    "equiripple_order",
    "exchange_step",
    "fit_delay",
    "frequency_sampled",
    "from_cascade",
    "from_lattice",
    "hilbert_transformer",
    "input_rounding_noise",
    "kaiser_plan",
    "lattice_filter",
    "least_squares",
    "linear_phase_quartet",
    "output_snr_db",
    "power_gain",
    "product_rounding_noise",
    "quadrature_filter",
    "sample_frequencies",
    "shortest_equiripple",
    "snr_db",
    "to_cascade",
    "to_lattice",
    "transition_samples",
    "window_plan",
    "windowed_amplitude",
    "windowed_ideal",
    "windowed_lowpass",
    "windowed_to_specification",
]
