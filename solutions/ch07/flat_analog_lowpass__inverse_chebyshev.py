import numpy as np
from scipy import signal

f_pass = 500
f_stop = 1250
ripple_db = 1
attenuation_db = 40


def flat_analog_lowpass():
    """Chebyshev-II ripples only in its stopband, and mostly needs a lower order."""
    order, _ = signal.cheb2ord(f_pass, f_stop, ripple_db, attenuation_db, analog=True)
    return signal.cheby2(order, attenuation_db, 2 * np.pi * f_stop, analog=True)
