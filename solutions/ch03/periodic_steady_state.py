import numpy as np
from scipy import signal

b = [0.3, 0.2]
a = [1, -0.7]
f0 = 50
fs = 400


def periodic_steady_state(mean, d, theta):
    """Each harmonic is scaled by |H| and shifted by the angle of H, at its own frequency."""
    k = np.arange(fs // f0)
    f = f0 * np.arange(1, len(d) + 1)
    _, response = signal.freqz(b, a, f, fs=fs)
    y = mean * sum(b) / sum(a)
    for i, h in enumerate(response):
        y += abs(h) * d[i] * np.cos(2 * np.pi * f[i] * k / fs + theta[i] + np.angle(h))
    return y
