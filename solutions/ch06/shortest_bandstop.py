from scipy import signal

fs = 2000
f_pass = [300, 700]
f_stop = [400, 600]
delta_p = 0.04
delta_s = 0.002
max_order = 44


def shortest_bandstop():
    """Parks-McClellan, with each band weighted by the inverse of the error that it may have."""
    edges = [0, f_pass[0], f_stop[0], f_stop[1], f_pass[1], fs / 2]
    weights = [1 / delta_p, 1 / delta_s, 1 / delta_p]
    return signal.remez(max_order + 1, edges, [1, 0, 1], weight=weights, fs=fs)
