import numpy as np
from scipy import signal

f0 = 25
fs = 500
drift = 0.5


def harmonic_comb():
    """Design a lowpass for the rate f0. Putting z^n for z repeats its passband every f0 Hz."""
    n = fs // f0
    b, a = np.zeros((2, n + 1))
    b[::n], a[::n] = signal.butter(1, 1.1 * drift, fs=f0)
    return b, a
