import numpy as np


def lms(x, d, m, mu):
    """u is a delay line: each new sample goes in at the front, and the oldest drops out."""
    w = np.zeros(m + 1)
    u = np.zeros(m + 1)
    e = np.zeros(len(x))
    for k in range(len(x)):
        u = np.append(x[k], u[:-1])
        e[k] = d[k] - np.dot(w, u)
        w = w + 2 * mu * e[k] * u
    return w, e
