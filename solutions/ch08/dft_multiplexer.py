import numpy as np

N = 3
b = [0.01, 0.08, 0.24, 0.34, 0.24, 0.08, 0.01]


def dft_multiplexer(signals):
    """Interpolation squeezes each signal into band 0, and the exponential moves it to band i."""
    k = np.arange(signals.size)
    x = np.zeros(len(k), dtype=complex)
    for i, row in enumerate(signals):
        stuffed = np.zeros(len(k), dtype=complex)
        stuffed[::N] = row
        v = N * np.convolve(b, stuffed)[k]
        x += np.exp(2j * np.pi * i * k / N) * v
    return x
