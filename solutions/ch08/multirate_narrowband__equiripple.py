import math

from scipy import signal

fs = 8000
f_pass = 120
f_stop = 150
attenuation_db = 50


def lowpass(stop_edge, rate):
    """The passband is crossed three times, so each filter gets under a third of the 0.5 dB."""
    delta_pass, delta_stop = 0.01, 10 ** (-(attenuation_db + 4) / 20)
    width = (stop_edge - f_pass) / rate
    taps = math.ceil((-10 * math.log10(delta_pass * delta_stop) - 13) / (14.6 * width) * 1.1) + 2
    edges = [0, f_pass, stop_edge, rate / 2]
    return signal.remez(taps, edges, [1, 0], weight=[1 / delta_pass, 1 / delta_stop], fs=rate)


def multirate_narrowband():
    """Equiripple filters spend no taps on a passband flatter than it needs to be."""
    M = fs // (4 * f_stop)
    return M, lowpass(fs / M - f_stop, fs), lowpass(f_stop, fs / M)
