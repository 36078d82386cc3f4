import numpy as np
from scipy import signal

fs = 8000
f0 = 1175
r = 0.98


def pluck_string(x):
    """With G = B/A, solving the loop for Y gives Y/X = B / (A - r^L z^-L B)."""
    length, delta = divmod(fs / f0 - 0.5, 1)
    c = (1 - delta) / (1 + delta)
    b = np.convolve([0.5, 0.5], [c, 1])
    a = np.append(np.zeros(int(length)), -(r**length) * b)
    a[:2] = 1, c
    return signal.lfilter(b, a, x)
