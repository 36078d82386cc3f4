import numpy as np

m = 2
gamma = 0.95
delta = 0.2


def recursive_least_squares(x, d):
    """Each sample changes the correlation matrix by u u^T, so its inverse needs no new solve."""
    w = np.zeros(m + 1)
    u = np.zeros(m + 1)
    Q = np.eye(m + 1) / delta
    e = np.zeros(len(x))
    for k in range(len(x)):
        u = np.append(x[k], u[:-1])
        e[k] = d[k] - w @ u
        r = Q @ u
        c = gamma + u @ r
        w += e[k] / c * r
        Q = (Q - np.outer(r, r) / c) / gamma
    return w, e
