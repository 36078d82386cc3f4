import numpy as np

L = 3
m = 14
alpha = 0.9
window = "hamming"

WINDOWS = {"hann": np.hanning, "hamming": np.hamming, "blackman": np.blackman}


def windowed_interpolator(x):
    """Only one sample in L is not zero, so the filter needs a gain of L to restore the level."""
    fc = alpha / (2 * L)
    i = np.arange(m + 1)
    b = L * 2 * fc * np.sinc(2 * fc * (i - m / 2)) * WINDOWS[window](m + 1)
    stuffed = np.zeros(L * len(x))
    stuffed[::L] = x
    return np.convolve(b, stuffed)[: len(stuffed)]
