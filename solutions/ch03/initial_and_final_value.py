import numpy as np

numerator = [3, 1, 4, 2]
denominator = [2, -3.6, 2.6, -1.0]


def initial_and_final_value():
    """x(0) is the limit of X(z) for large z, and x(1) is that of z (X(z) - x(0))."""
    x0 = numerator[0] / denominator[0]
    x1 = (numerator[1] - x0 * denominator[1]) / denominator[0]
    # Dividing by z - 1 leaves a quadratic, whose two complex roots have the product r^2.
    quadratic, _ = np.polydiv(denominator, [1, -1])
    radius = np.sqrt(quadratic[2] / quadratic[0])
    final = sum(numerator) / sum(quadratic)
    return x0, x1, radius, final
