import numpy as np
from scipy import signal

fs = 8000
band = "bandpass"
edges = [800, 1500, 2500, 3200]


def measure_ripples(b, a):
    """The bands alternate, so it is enough to know whether the outer or lower one passes."""
    f = np.arange(0, fs / 2 + 1, 10)
    gain = np.abs(signal.freqz(b, a, f, fs=fs)[1])
    if band in ("lowpass", "highpass"):
        first, second = f <= edges[0], f >= edges[1]
    else:
        first = (f <= edges[0]) | (f >= edges[3])
        second = (f >= edges[1]) & (f <= edges[2])
    passband, stopband = (first, second) if band in ("lowpass", "bandstop") else (second, first)
    return 1 - gain[passband].min(), gain[stopband].max()
