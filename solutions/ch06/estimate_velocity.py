import numpy as np
from scipy import signal

fs = 1000
counts_per_mm = 80
window = "hamming"


def ideal(n):
    if n == 0:
        return 0
    return np.cos(np.pi * n) / n - np.sin(np.pi * n) / (np.pi * n**2)


def estimate_velocity(x, m):
    """For an odd order, n = i - m/2 falls halfway between whole numbers: do not round it."""
    taper = signal.get_window(window, m + 1, fftbins=False)
    b = taper * [ideal(i - m / 2) for i in range(m + 1)]
    return signal.lfilter(b, 1, x) * fs / counts_per_mm
