import numpy as np


def circular_convolution(h, x):
    """The convolution sum, with the index of x taken modulo N."""
    n = len(x)
    y = np.zeros(n)
    for k in range(n):
        for i in range(n):
            y[k] += h[i] * x[(k - i) % n]
    return y
