import numpy as np
from scipy import linalg

channel = [0.45, 0.85, -0.2, 0.15]
noise_power = 0.004
max_taps = 13


def channel_equalizer():
    """Solve R w = p for every delay, and keep the one with the least error, 1 - p.w."""
    C = linalg.convolution_matrix(channel, max_taps)
    R = C.T @ C + noise_power * np.eye(max_taps)
    # Row D of C is the cross-correlation p for the delay D.
    weights = np.linalg.solve(R, C.T).T
    delay = np.argmin(1 - np.sum(C * weights, axis=1))
    return weights[delay], delay
