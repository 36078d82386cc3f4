import numpy as np
from scipy import signal

angle_deg = 30
window = "hamming"


def shift_phase(x, m):
    """cos(u + phi) = cos(phi) cos(u) - sin(phi) sin(u), and the transformer supplies sin(u)."""
    centre = m // 2
    ideal = [2 / (np.pi * n) if n % 2 else 0 for n in range(-centre, centre + 1)]
    b = signal.get_window(window, m + 1, fftbins=False) * ideal
    delayed = np.append(np.zeros(centre), x[:-centre])
    phi = np.radians(angle_deg)
    return np.cos(phi) * delayed - np.sin(phi) * signal.lfilter(b, 1, x)
