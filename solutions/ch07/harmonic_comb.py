import numpy as np

f0 = 25
fs = 500
drift = 0.5


def harmonic_comb():
    """Pole placement. A peak must cover the drift on both sides of its harmonic."""
    n = fs // f0
    r = 1 - np.pi * (2 * drift) / fs
    a = np.zeros(n + 1)
    a[0], a[n] = 1, -(r**n)
    return [1 - r**n], a
