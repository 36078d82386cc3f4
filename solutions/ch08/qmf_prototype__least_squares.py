import numpy as np
from scipy import optimize, signal

fs = 32000
delay = 31
gain_db = 0
f_stop = 10400


def qmf_prototype():
    """Adjust half of the taps until the bank's error and the stopband are both small."""
    f = np.linspace(0, 0.5, 201)
    half = (delay + 1) // 2
    cosines = 2 * np.cos(2 * np.pi * np.outer(f, np.arange(half) + 0.5))

    def errors(taps):
        amplitude = cosines @ taps
        bank = (amplitude**2 + amplitude[::-1] ** 2) / 2
        return np.append(bank - 1, amplitude[f >= f_stop / fs - 0.005])

    start = np.sqrt(2) * signal.firwin(delay + 1, 0.26, fs=1)[half:]
    taps = optimize.least_squares(errors, start, max_nfev=15).x
    return 10 ** (gain_db / 40) * np.append(taps[::-1], taps)
