import numpy as np

fs = 800
lines = [50, 150]
width = 4


def remove_mains_hum():
    """In series the responses multiply, so a zero of any notch is a zero of the whole."""
    upper = np.exp(2j * np.pi * np.array(lines) / fs)
    zeros = np.append(upper, upper.conj())
    b, a = np.poly(zeros).real, np.poly((1 - np.pi * width / fs) * zeros).real
    return b * a.sum() / b.sum(), a
