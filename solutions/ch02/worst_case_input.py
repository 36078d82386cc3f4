import numpy as np
from scipy import signal

b = [2, -1]
a = [1, -0.9, 0.64]


def worst_case_input(limit, n):
    """y(n-1) is the sum of h(i) x(n-1-i), so give each x(n-1-i) the sign of h(i)."""
    h = signal.lfilter(b, a, signal.unit_impulse(500))
    x = limit * np.sign(h[:n])[::-1]
    terms = limit * np.abs(h)
    return x, terms[:n].sum(), terms.sum()
