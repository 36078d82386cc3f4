import numpy as np
from scipy import signal

fs = 16000
f_pass = 2400
f_stop = 3400
gain_db = -6
attenuation_db = 55
fraction_bits = 10


def fixed_point_cascade():
    """An elliptic filter has order to spare, which buys a margin in both bands."""
    order, edge = signal.ellipord(f_pass, f_stop, 0.1, attenuation_db + 4, fs=fs)
    zeros, poles, gain = signal.ellip(order, 0.1, attenuation_db + 4, edge, fs=fs, output="zpk")
    sections = signal.zpk2sos(zeros, poles, 1)
    # Left in one section, the gain would be only a few steps large. Share it out.
    sections[:, :3] *= (gain * 10 ** (gain_db / 20)) ** (1 / len(sections))
    return np.round(sections * 2**fraction_bits) / 2**fraction_bits
