import numpy as np

b = [3000, 0]
a = [1, 70, 2600, 80000]


def analog_gain_phase(f):
    """A sinusoid of f Hz sits at s = j 2 pi f."""
    s = 2j * np.pi * f
    h = np.polyval(b, s) / np.polyval(a, s)
    return 20 * np.log10(np.abs(h)), np.angle(h, deg=True)
