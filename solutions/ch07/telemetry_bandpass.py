import numpy as np
from scipy import signal

fs = 16000
f_pass = [3000, 4200]
ripple_db = 0.5
max_order = 14


def telemetry_bandpass():
    """The classical steps with a Chebyshev-I prototype, on zeros and poles to keep the digits."""
    low, high = 2 * fs * np.tan(np.pi * np.array(f_pass) / fs)
    prototype = signal.cheb1ap(max_order // 2, ripple_db)
    bandpass = signal.lp2bp_zpk(*prototype, wo=np.sqrt(low * high), bw=high - low)
    return signal.zpk2sos(*signal.bilinear_zpk(*bandpass, fs))
