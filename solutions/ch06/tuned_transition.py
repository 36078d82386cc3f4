import numpy as np
from scipy import optimize

m = 40
n_pass = 8


def taps(free):
    gains = np.concatenate([np.ones(n_pass), free])  # the zero samples add nothing
    r, n = np.arange(1, len(gains)), np.arange(m + 1) - m / 2
    return (gains[0] + 2 * np.cos(2 * np.pi * np.outer(n, r) / (m + 1)) @ gains[1:]) / (m + 1)


def stopband_peak_db(free):
    """Sixteen points to each sample spacing, since the peaks lie between the samples."""
    gain = np.abs(np.fft.rfft(taps(free), 16 * (m + 1)))
    return 20 * np.log10(gain[16 * (n_pass + 2) :].max())


def tuned_transition():
    """Start from a straight line, and let a direct search lower the highest peak."""
    return taps(optimize.minimize(stopband_peak_db, [2 / 3, 1 / 3], method="Nelder-Mead").x)
