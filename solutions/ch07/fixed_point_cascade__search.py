import numpy as np
from scipy import signal

fs = 16000
f_pass = 2400
f_stop = 3400
gain_db = -6
attenuation_db = 55
fraction_bits = 10
max_order = 10


def rounded(attenuation):
    zeros, poles, gain = signal.cheby2(max_order, attenuation, f_stop, fs=fs, output="zpk")
    sections = signal.zpk2sos(zeros, poles, 1)
    sections[:, :3] *= (gain * 10 ** (gain_db / 20)) ** (1 / len(sections))
    return np.round(sections * 2**fraction_bits) / 2**fraction_bits


def margin_db(sections):
    f = np.append(np.linspace(0, f_pass, 200), np.linspace(f_stop, 0.499 * fs, 400))
    db = 20 * np.log10(np.abs(signal.sosfreqz(sections, f, fs=fs)[1]) + 1e-12)
    return min(0.5 - np.abs(db[:200] - gain_db).max(), -attenuation_db - db[200:].max())


def fixed_point_cascade():
    """Round several Chebyshev-II designs, measure each, and keep the one with most to spare."""
    return max((rounded(attenuation_db + extra) for extra in (-1, 0, 1, 2)), key=margin_db)
