import numpy as np

fs = 16000
corners = [0, 3000, 8000]
gains = [1.5, 0.8, 1.2]
weight = 5


def least_squares_taps(m, f):
    """One weighted equation for each frequency, and one unknown for each pair of equal taps."""
    i = np.arange(m + 1)
    pair = np.minimum(i, m - i)
    # unfold @ unknowns gives the taps. The centre tap of an even order is a pair by itself.
    unfold = np.equal.outer(pair, np.unique(pair))
    cosines = np.cos(2 * np.pi * np.outer(f / fs, i - m / 2))
    w = np.where(f <= corners[1], weight, 1)
    wanted = np.interp(f, corners, gains)
    return unfold @ np.linalg.lstsq(np.diag(w) @ cosines @ unfold, w * wanted)[0]
