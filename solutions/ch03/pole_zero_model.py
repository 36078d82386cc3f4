import numpy as np

real = 0.4
imaginary = 0.5
pole = -0.3
zeros = [0.6]
dc_gain = 5


def pole_zero_model():
    """Multiply out the factors, and choose K so that H(1) is the DC gain."""
    a = np.convolve([1, -2 * real, real**2 + imaginary**2], [1, -pole])
    numerator = np.poly(zeros)
    gain = dc_gain * sum(a) / sum(numerator)
    # After dividing above and below by z^3, each missing zero is one sample of delay.
    b = np.append(np.zeros(len(a) - len(numerator)), gain * numerator)
    return gain, b, a
