"""Discrete-time systems in the frequency domain (textbook chapter 3)."""

from ._response import (
    Response,
    dc_gain,
    evaluate_transform,
    frequency_response,
    response_on_grid,
    steady_state,
)
from ._roots import (
    PolesZeros,
    TransferFunction,
    from_poles_zeros,
    from_positive_powers,
    poles_zeros,
    positive_powers,
)
from ._stability import (
    JuryTable,
    in_stability_triangle,
    is_bounded,
    is_stable,
    jury_table,
    pole_radius,
)

__all__ = [
    "JuryTable",
    "PolesZeros",
    "Response",
    "TransferFunction",
    "dc_gain",
    "evaluate_transform",
    "frequency_response",
    "from_poles_zeros",
    "from_positive_powers",
    "in_stability_triangle",
    "is_bounded",
    "is_stable",
    "jury_table",
    "pole_radius",
    "poles_zeros",
    "positive_powers",
    "response_on_grid",
    "steady_state",
]
