import numpy as np

fs = 48000
zero = [0.3, 0.6]
f_null = 12500
f_blocked = 0
f_kept = 24000
gain = 2.5


def complete_the_zeros():
    """Build the symmetry in, and solve linear equations for the four taps that are left free."""
    # Eight antisymmetric taps always block 0 Hz, and eight symmetric ones fs/2.
    sign = -1 if f_blocked == 0 else 1
    mirror = np.vstack([np.eye(4), sign * np.eye(4)[::-1]])
    points = [complex(*zero), *np.exp(2j * np.pi * np.array([f_null, f_kept]) / fs)]
    rows = np.vander(points, 8) @ mirror
    values = [0, 0, gain, 0, 0, 0]
    return mirror @ np.linalg.lstsq(np.vstack([rows.real, rows.imag]), values)[0]
