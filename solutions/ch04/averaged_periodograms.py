import numpy as np
from scipy import signal

length = 8
window = "hann"
fs = 1000


def estimate(x, w, hop):
    starts = range(0, len(x) - length + 1, hop)
    periodograms = [abs(np.fft.fft(w * x[s : s + length])) ** 2 / length for s in starts]
    return np.mean(periodograms, axis=0) / np.mean(w**2) / fs


def averaged_periodograms(x):
    """Bartlett's method is Welch's with a rectangular window and no overlap."""
    bartlett = estimate(x, np.ones(length), length)
    welch = estimate(x, signal.get_window(window, length), length // 2)
    return bartlett, welch
