import numpy as np
from numpy.polynomial import Polynomial

fs = 16000
band = "highpass"
f_old = 2000
f_new = 4000


def retune_filter(b, a):
    """With above/below for 1/z, multiplying b and a by below^n clears every fraction."""
    minus, plus = np.pi * (f_old - f_new) / fs, np.pi * (f_old + f_new) / fs
    if band == "lowpass":
        alpha = np.sin(minus) / np.sin(plus)
        above = Polynomial([-alpha, 1])
    else:
        alpha = np.cos(plus) / np.cos(minus)
        above = Polynomial([alpha, -1])
    below = Polynomial([1, -alpha])
    n = len(a) - 1

    def substitute(coefficients):
        return sum(above**i * below ** (n - i) * c for i, c in enumerate(coefficients)).coef

    return substitute(b), substitute(a)
