import math

b = [2, -3]
roots = [0.5, -0.4]


def forced_weights(amplitude, base):
    """The input's base counts as one more root."""
    n = len(roots)
    modes = [base, *roots]
    weights = []
    for p in modes:
        numerator = sum(coefficient * p ** (n - i) for i, coefficient in enumerate(b))
        denominator = math.prod(p - other for other in modes if other != p)
        weights.append(amplitude * numerator / denominator)
    return weights
