import numpy as np

m = 2
alpha = 0.05
beta = 0.9


def correlation_lms(x, d):
    """r is updated last, so each step size depends only on earlier samples."""
    w = np.zeros(m + 1)
    u = np.zeros(m + 1)
    steps = np.zeros(len(x))
    r = 0
    for k in range(len(x)):
        u = np.append(x[k], u[:-1])
        error = d[k] - w @ u
        steps[k] = alpha * abs(r)
        w += 2 * steps[k] * error * u
        r = beta * r + (1 - beta) * error * x[k]
    return w, steps
