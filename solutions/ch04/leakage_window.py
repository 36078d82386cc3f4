import numpy as np

length = 128
fs = 16000
gap = 420


def leakage_window():
    """The Kaiser window whose main lobe just fills the gap has the lowest side lobes beyond it."""
    bins = gap * (length - 1) / fs
    beta = np.pi * np.sqrt(bins**2 - 1)  # its first null is sqrt(1 + (beta/pi)^2) bins out
    w = np.kaiser(length, beta)
    return w / np.sum(w)
