import numpy as np
from scipy import signal

fs = 8000
spacing = 1000
channel = 3


def extract_channel(x, h):
    """The conjugate carrier slides the whole spectrum down, until our channel sits at 0 Hz."""
    k = np.arange(len(x))
    baseband = x * np.exp(-2j * np.pi * channel * spacing * k / fs)
    return signal.lfilter(h, [1], baseband)
