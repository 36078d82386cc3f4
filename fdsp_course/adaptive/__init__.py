"""Adaptive signal processing (textbook chapter 9).

Signals are real. A filter of order m has m + 1 weights, for the state u(k) = [x(k), ..., x(k-m)].
The error e(k) = d(k) - w.u(k) is taken before the update, and LMS updates have a factor 2.
"""

from ._configurations import (
    adaptive_fir_design,
    cancel_noise,
    pseudo_filter_signals,
    train_equalizer,
    train_predictor,
)
from ._lms import (
    VariableStepAdaptation,
    correlation_lms,
    leaky_lms,
    linear_phase_lms,
    lms,
    normalized_lms,
    signed_lms,
)
from ._noise_control import (
    Synthesis,
    filtered_x_lms,
    noise_reduction_db,
    signal_synthesis,
    synthesis_regressors,
)
from ._pll import ToneTrack, phase_locked_loop
from ._rbf import (
    RbfNetwork,
    RbfTraining,
    feedback_state,
    rbf_evaluate,
    rbf_filter,
    rbf_network,
    rbf_train,
    simulate_nonlinear,
)
from ._rbf_grid import (
    RbfGrid,
    output_bounds,
    raised_cosine,
    to_scalar_subscript,
    to_vector_subscript,
)
from ._rls import least_squares_weights, rls
from ._transversal import Adaptation, state_vectors
from ._wiener import (
    Correlations,
    StepBounds,
    WienerSolution,
    estimate_correlations,
    learning_curve,
    lms_misadjustment,
    lms_step_bounds,
    lms_time_constant,
    mean_square_error,
    mse_gradient,
    normalized_mse,
    steepest_descent,
    wiener_solution,
)

__all__ = [
    "Adaptation",
    "Correlations",
    "RbfGrid",
    "RbfNetwork",
    "RbfTraining",
    "StepBounds",
    "Synthesis",
    "ToneTrack",
    "VariableStepAdaptation",
    "WienerSolution",
    "adaptive_fir_design",
    "cancel_noise",
    "correlation_lms",
    "estimate_correlations",
    "feedback_state",
    "filtered_x_lms",
    "leaky_lms",
    "learning_curve",
    "least_squares_weights",
    "linear_phase_lms",
    "lms",
    "lms_misadjustment",
    "lms_step_bounds",
    "lms_time_constant",
    "mean_square_error",
    "mse_gradient",
    "noise_reduction_db",
    "normalized_lms",
    "normalized_mse",
    "output_bounds",
    "phase_locked_loop",
    "pseudo_filter_signals",
    "raised_cosine",
    "rbf_evaluate",
    "rbf_filter",
    "rbf_network",
    "rbf_train",
    "rls",
    "signal_synthesis",
    "signed_lms",
    "simulate_nonlinear",
    "state_vectors",
    "steepest_descent",
    "synthesis_regressors",
    "to_scalar_subscript",
    "to_vector_subscript",
    "train_equalizer",
    "train_predictor",
    "wiener_solution",
]
