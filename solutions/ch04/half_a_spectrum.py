import numpy as np

n = 6
real = [4, -3, 5, 2]
imaginary = [0, 2, -6, 0]
i = 1
delay = 2


def half_a_spectrum():
    """A real signal has X(N - i) = conj X(i). Bins 0 and N/2 are their own mirror images."""
    half = np.array(real) + 1j * np.array(imaginary)
    paired = half[1:-1]
    missing = np.conj(half[i])
    first = (real[0] + 2 * sum(paired.real) + real[-1]) / n
    power = (real[0] ** 2 + 2 * sum(abs(paired) ** 2) + real[-1] ** 2) / n**2  # Parseval
    delayed = half[i] * np.exp(-2j * np.pi * i * delay / n)
    return missing, first, power, delayed
