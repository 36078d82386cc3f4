from scipy import signal

fs = 8000
f_pass = 120
f_stop = 150
attenuation_db = 50


def lowpass(stop_edge, rate):
    """A Kaiser window, with 5 dB to spare because its formulas are estimates."""
    taps, beta = signal.kaiserord(attenuation_db + 5, (stop_edge - f_pass) / (rate / 2))
    return signal.firwin(taps, (f_pass + stop_edge) / 2, window=("kaiser", beta), fs=rate)


def multirate_narrowband():
    """What h lets through below low_rate - f_stop folds to above f_stop, where g removes it."""
    M = fs // (4 * f_stop)
    low_rate = fs / M
    return M, lowpass(low_rate - f_stop, fs), lowpass(f_stop, low_rate)
