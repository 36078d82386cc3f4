import numpy as np

horizon = 3
m = 2
mu = 0.01


def adaptive_predictor(x):
    """Plain LMS, with the past of x as its input and the present as its desired output."""
    delayed = np.append(np.zeros(horizon), x)
    w = np.zeros(m + 1)
    u = np.zeros(m + 1)
    y = np.zeros(len(x))
    for k in range(len(x)):
        u = np.append(delayed[k], u[:-1])
        y[k] = w @ u
        w += 2 * mu * (x[k] - y[k]) * u
    return y
