import numpy as np


def split_allpass(b):
    """On the unit circle, 1 - c/z has the magnitude of -c (1 - 1/(c z)), with its zero at 1/c."""
    zeros = np.roots(b)
    outside = np.abs(zeros) > 1
    gain = b[0] * np.prod(-zeros[outside])
    b_min = gain * np.poly(np.where(outside, 1 / zeros, zeros))
    a_all = np.atleast_1d(np.poly(1 / zeros[outside]))
    return b_min.real, a_all[::-1].real, a_all.real
