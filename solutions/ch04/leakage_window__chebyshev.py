from scipy import signal

length = 128
rejection_db = 70


def leakage_window():
    """A Dolph-Chebyshev window holds every side lobe at one level, for the narrowest main lobe."""
    w = signal.windows.chebwin(length, at=rejection_db + 1)
    return w / w.sum()
