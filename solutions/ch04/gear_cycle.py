import numpy as np

fs = 8000
shortest = 5
longest = 8


def gear_cycle(y):
    """The circular auto-correlation is the inverse DFT of the power density."""
    n = len(y)
    c = np.fft.ifft(abs(np.fft.fft(y)) ** 2 / n).real
    period = shortest + np.argmax(c[shortest : longest + 1])
    count = n // period
    cycles = y[: count * period].reshape(count, period)
    return fs / period, c[period], cycles.mean(axis=0)
