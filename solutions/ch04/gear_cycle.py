import numpy as np

fs = 8000
shortest = 5
longest = 8


def gear_cycle(y):
    """The circular auto-correlation is the inverse DFT of the power density."""
    c = np.fft.ifft(abs(np.fft.fft(y)) ** 2).real  # N times c, which has the same peak
    period = shortest + np.argmax(c[shortest : longest + 1])
    count = len(y) // period
    cycles = y[: count * period].reshape(count, period)
    return fs / period, cycles.mean(axis=0)
