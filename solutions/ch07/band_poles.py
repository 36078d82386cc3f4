import numpy as np

band = "bandpass"
edges = [50, 80]


def band_poles(poles):
    """Each pole p gives a quadratic in s, and so two new poles: the order doubles."""
    low, high = 2 * np.pi * np.array(edges)
    new = []
    for p in poles:
        ratio = p if band == "bandpass" else 1 / p
        new.extend(np.roots([1, -ratio * (high - low), low * high]))
    return new
