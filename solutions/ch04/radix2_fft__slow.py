import numpy as np


def radix2_fft(x):
    """Right, and about as quick as a direct sum can be, but its work grows as N^2."""
    step = np.exp(-2j * np.pi * np.arange(len(x)) / len(x))
    sinusoid = np.ones(len(x), dtype=complex)
    bins = []
    for _ in x:
        bins.append(np.dot(sinusoid, x))
        sinusoid *= step
    return bins
