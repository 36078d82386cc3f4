import numpy as np

fs = 44100
L = 4
n = 2


def dac_equalizer(f):
    """The hold lasts 1/(L fs). np.sinc supplies the pi, and is 1 at zero."""
    Fa = fs / 2
    hold = np.sinc(f / (L * fs))
    butterworth = 1 / np.sqrt(1 + (f / Fa) ** (2 * n))
    return np.where(np.abs(f) <= Fa, 1 / (hold * butterworth), 0)
