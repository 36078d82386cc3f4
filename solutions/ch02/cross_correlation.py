import numpy as np


def cross_correlation(y, x):
    """At lag k, x lies against the part of y that starts at sample k."""
    length = len(y)
    r = np.zeros(length)
    for k in range(length):
        overlap = min(len(x), length - k)
        r[k] = np.dot(y[k : k + overlap], x[:overlap])
    return r / length
