import numpy as np

order = 2
delay = 1
offset = 0.5


def delayed(samples, lag):
    return np.append(np.zeros(lag), samples)[: len(samples)]


def fit_ar_model(x, v):
    """Row k of the matrix holds y(k), y(k-1), ..., so E is the squared length of a residual."""
    y = v - offset
    matrix = np.column_stack([delayed(y, i) for i in range(order + 1)])
    target = delayed(x, delay)
    a = np.linalg.lstsq(matrix, target, rcond=None)[0]
    return a, np.sum((matrix @ a - target) ** 2)
