from scipy import signal

fs = 16000
f_pass = [3000, 4200]
f_stop = [2600, 4600]
ripple_db = 0.5
attenuation_db = 45


def telemetry_bandpass():
    """An elliptic filter ripples in all its bands, and so needs the lowest order of any."""
    order, edges = signal.ellipord(f_pass, f_stop, ripple_db, attenuation_db, fs=fs)
    return signal.ellip(order, ripple_db, attenuation_db, edges, "bandpass", fs=fs, output="sos")
