import numpy as np


def signed_amplitude(b, f, fs):
    """Measured from the middle tap, each pair of taps adds up to a cosine or to j times a sine."""
    m = len(b) - 1
    angles = 2 * np.pi * np.outer(f / fs, m / 2 - np.arange(m + 1))
    if np.allclose(b, b[::-1]):
        return 1 + m % 2, np.cos(angles) @ b
    return 3 + m % 2, np.sin(angles) @ b
