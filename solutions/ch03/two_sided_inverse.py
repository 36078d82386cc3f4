import numpy as np

poles = [0.6, -0.8, 1.5]


def two_sided_inverse(numerator, k):
    """Expand X(z)/z. Its pole at 0 gives an impulse, and each other pole a one-sided term."""
    at_origin = numerator[-1] / np.prod([-pole for pole in poles])
    x = np.where(k == 0, at_origin, 0)
    for pole in poles:
        others = np.prod([pole - other for other in poles if other != pole])
        weight = np.polyval(numerator, pole) / (pole * others)
        if abs(pole) < 1:
            x += np.where(k >= 0, weight * pole**k, 0)
        else:
            x -= np.where(k < 0, weight * pole**k, 0)
    return x
