import numpy as np


def frequency_response(b, a, f, fs):
    """Evaluate both polynomials in 1/z on the unit circle, at all frequencies at once."""
    z = np.exp(2j * np.pi * f / fs)
    numerator = sum(b[i] * z**-i for i in range(len(b)))
    denominator = sum(a[i] * z**-i for i in range(len(a)))
    return numerator / denominator
