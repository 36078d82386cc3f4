import numpy as np

fs = 48000
zero = [0.3, 0.6]
f_null = 12500
f_blocked = 0
f_kept = 24000
gain = 2.5


def on_circle(f):
    return np.exp(2j * np.pi * f / fs)


def complete_the_zeros():
    """Zeros come in fours off the circle, in pairs on it, and alone at z = 1 or -1."""
    z0 = complex(*zero)
    four = [z0, z0.conjugate(), 1 / z0, 1 / z0.conjugate()]
    taps = np.poly([*four, on_circle(f_null), on_circle(-f_null), on_circle(f_blocked)]).real
    return gain * taps / abs(np.polyval(taps, on_circle(f_kept)))
