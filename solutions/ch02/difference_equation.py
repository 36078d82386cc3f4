import numpy as np


def difference_equation(b, a, x):
    """Solve for y(k). Terms from before k = 0 are zero, so the sums stop at i = k."""
    y = np.zeros(len(x))
    for k in range(len(x)):
        forward = sum(b[i] * x[k - i] for i in range(min(len(b), k + 1)))
        feedback = sum(a[i] * y[k - i] for i in range(1, min(len(a), k + 1)))
        y[k] = (forward - feedback) / a[0]
    return y
