import numpy as np


def linear_convolution(h, x):
    """Each h(i) adds a copy of x, scaled by h(i) and delayed by i samples."""
    y = np.zeros(len(h) + len(x) - 1)
    for i in range(len(h)):
        for j in range(len(x)):
            y[i + j] += h[i] * x[j]
    return y
