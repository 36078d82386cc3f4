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
from ._sampled import (
    TransitionSamples,
    frequency_sampled,
    least_squares,
    sample_frequencies,
    transition_samples,
)
from ._windowed import (
    WindowName,
    differentiator,
    hilbert_transformer,
    windowed_amplitude,
    windowed_ideal,
    windowed_lowpass,
)

__all__ = [
    "DesignError",
    "DesignWarning",
    "ExchangeStep",
    "TransitionSamples",
    "WindowName",
    "differentiator",
    "equiripple",
    "equiripple_bands",
    "equiripple_order",
    "exchange_step",
    "frequency_sampled",
    "hilbert_transformer",
    "least_squares",
    "sample_frequencies",
    "shortest_equiripple",
    "transition_samples",
    "windowed_amplitude",
    "windowed_ideal",
    "windowed_lowpass",
]
