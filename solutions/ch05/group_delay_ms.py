import numpy as np

fs = 8000
b = [1, -0.6, 0.45]
a = [1, -0.9, 0.6]


def delay_in_samples(c, f):
    """For C = sum c_k exp(-jwk), minus the slope of Im ln C is Re(sum k c_k exp(-jwk) / C)."""
    k = np.arange(len(c))
    terms = c * np.exp(-2j * np.pi * np.outer(f, k) / fs)
    return (terms @ k / terms.sum(axis=1)).real


def group_delay_ms(f):
    return 1000 * (delay_in_samples(b, f) - delay_in_samples(a, f)) / fs
