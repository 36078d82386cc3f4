from scipy import signal

taps = [0.5, 0.3, 0.2]


def zero_phase_smooth(x):
    """Reversing time conjugates the response, so the two passes give H times H*, which is real."""
    forwards = signal.lfilter(taps, [1], x)
    return signal.lfilter(taps, [1], forwards[::-1])[::-1]
