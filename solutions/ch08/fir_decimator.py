import numpy as np

M = 3
b = [0.01, 0.08, 0.24, 0.34, 0.24, 0.08, 0.01]


def fir_decimator(x):
    """Filter at the high rate, and only then drop samples."""
    filtered = np.convolve(b, x)
    return filtered[M * np.arange(len(x) // M)]
