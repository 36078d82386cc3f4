import numpy as np

probe = [4, -2, 1]


def identify_channel(y):
    """Take away from y(k) what the samples of h found so far explain; the rest is h(k) x(0)."""
    h = np.zeros(len(y))
    for k in range(len(y)):
        explained = sum(probe[i] * h[k - i] for i in range(1, min(len(probe), k + 1)))
        h[k] = (y[k] - explained) / probe[0]
    return h
