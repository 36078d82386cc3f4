import numpy as np
from scipy import signal

channel = [0.3, 1, 0.05, -0.1]
delay = 41


def equalize_cable():
    """A quadrature filter of delay m. The cable's main tap supplies the one sample more."""
    m = delay - 1
    w = np.pi * (np.arange(1000) + 0.5) / 1000
    wanted = np.exp(-1j * w) / signal.freqz(channel, worN=w)[1]  # A exp(j theta)
    n = np.arange(m + 1) - m // 2
    window = np.hamming(m + 1)
    # The window method, with its integral over the band taken as a mean.
    cosines = np.cos(np.outer(n, w)) / len(w)
    in_phase = window * (cosines @ wanted.real)
    quadrature = window * (cosines @ -wanted.imag)
    hilbert = window * [2 / (np.pi * k) if k % 2 else 0 for k in n]
    return np.pad(in_phase, m // 2) + np.convolve(quadrature, hilbert)
