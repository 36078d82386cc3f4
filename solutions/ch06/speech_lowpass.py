from scipy import signal

fs = 16000
f_pass = 3400
f_stop = 4200
attenuation_db = 55
max_order = 60


def speech_lowpass():
    """A Kaiser window, chosen for 3 dB more than is asked because its formula is an estimate."""
    beta = signal.kaiser_beta(attenuation_db + 3)
    cutoff = (f_pass + f_stop) / 2
    return signal.firwin(max_order + 1, cutoff, window=("kaiser", beta), fs=fs)
