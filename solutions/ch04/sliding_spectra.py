import numpy as np
from scipy import signal

length = 8
window = "hann"
fs = 16000


def sliding_spectra(x):
    """get_window gives the periodic form, and rfft keeps bins 0 to L/2."""
    w = signal.get_window(window, length)
    starts = np.arange(0, len(x) - length + 1, length // 2)
    frames = np.array([x[start : start + length] for start in starts])
    return abs(np.fft.rfft(frames * w)), starts / fs
