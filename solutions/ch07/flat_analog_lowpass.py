import numpy as np

f_pass = 500
ripple_db = 1
max_order = 6


def flat_analog_lowpass():
    """Butterworth, with the cutoff that meets the passband exactly: poles on a left half-circle."""
    n = max_order
    radius = 2 * np.pi * f_pass / (10 ** (ripple_db / 10) - 1) ** (1 / (2 * n))
    poles = radius * np.exp(1j * np.pi * (2 * np.arange(n) + 1 + n) / (2 * n))
    return [radius**n], np.poly(poles).real
