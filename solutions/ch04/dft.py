import numpy as np


def dft(x):
    """Row i of the matrix is the complex sinusoid that bin i measures."""
    n = len(x)
    k = np.arange(n)
    matrix = np.exp(-2j * np.pi * np.outer(k, k) / n)
    return matrix @ x
