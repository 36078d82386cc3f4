from scipy import signal

fs = 16000
f_pass = 3400
f_stop = 4200
ripple_db = 0.2
attenuation_db = 55
max_order = 60


def speech_lowpass():
    """Weighting each band by the inverse of its allowed error spends the taps where they count."""
    delta_pass = 1 - 10 ** (-ripple_db / 20)
    delta_stop = 10 ** (-attenuation_db / 20)
    edges = [0, f_pass, f_stop, fs / 2]
    weights = [1 / delta_pass, 1 / delta_stop]
    return signal.remez(max_order + 1, edges, [1, 0], weight=weights, fs=fs)
