import numpy as np

period = 8
A = 2.0
B = 1.5
phase_deg = 40
c = 0.6


def tone_error_surface(w):
    """The mean of cos(a) cos(b) is cos(a - b)/2, and white noise is correlated only with itself."""
    angles = 2 * np.pi / period * np.arange(len(w))
    R = A**2 / 2 * np.cos(np.subtract.outer(angles, angles)) + c**2 / 3 * np.eye(len(w))
    p = A * B / 2 * np.cos(angles + np.radians(phase_deg))
    return B**2 / 2 - 2 * p @ w + w @ R @ w, 2 * (R @ w - p)
