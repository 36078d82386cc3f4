import numpy as np

channel_b = [0.5, -0.35, 0.7, 0.5]
channel_a = [1, -0.4, 0.3]


def flatten_magnitude():
    """Invert the minimum-phase filter that has the earpiece's magnitude."""
    zeros = np.roots(channel_b)
    outside = np.abs(zeros) > 1
    gain = channel_b[0] * np.prod(np.abs(zeros[outside]))
    minimum_phase = gain * np.poly(np.where(outside, 1 / zeros, zeros)).real
    return channel_a, minimum_phase
