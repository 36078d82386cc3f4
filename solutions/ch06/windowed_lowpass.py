import numpy as np


def windowed_lowpass(m, f0, fs):
    """np.sinc(u) is sin(pi u)/(pi u), and knows its limit at u = 0."""
    i = np.arange(m + 1)
    ideal = 2 * f0 / fs * np.sinc(2 * f0 / fs * (i - m / 2))
    window = 0.54 - 0.46 * np.cos(2 * np.pi * i / m)
    return window * ideal
