import numpy as np

shape = "triangle"
bandwidth = 100
fs = 150


def pulse_spectrum(f):
    u = np.abs(f) / bandwidth
    inside = {"triangle": 1 - u, "parabola": 1 - u**2, "cosine": np.cos(np.pi * u / 2)}[shape]
    return np.where(u <= 1, inside, 0)


def overlapped_spectrum(f):
    """The sum repeats every fs. As B < fs, only the copies at 0 and fs reach between them."""
    offset = f % fs
    return fs * (pulse_spectrum(offset) + pulse_spectrum(offset - fs))
