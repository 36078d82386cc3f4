import numpy as np
from scipy import integrate

fs = 32000
f1 = 5000
f2 = 8000


def energy_in_band(x):
    """A real signal's energy density is even in f, so integrate one side and double it."""
    k = np.arange(len(x))

    def density(f):
        return abs(np.sum(x * np.exp(-2j * np.pi * k * f / fs))) ** 2

    area, _ = integrate.quad(density, f1, f2)
    energy = 2 * area / fs
    return energy, energy / np.sum(x**2)
