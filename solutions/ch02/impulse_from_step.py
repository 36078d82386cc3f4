import numpy as np

before = 30
after = 55
onset = 3


def impulse_from_step(y):
    """h is the first difference of the unit step response, in which the settled level cancels."""
    return np.diff(y[onset - 1 :]) / (after - before)
