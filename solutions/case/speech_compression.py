import numpy as np
from scipy import linalg, signal

fs = 8000
formants = [570, 1100, 2410]
bandwidths = [80, 90, 140]
order = 6
voicing = 0.4
bits = [6, 5, 5, 4, 4, 3]


def autocorrelation(frame):
    """r(0), r(1), ..."""
    return np.correlate(frame, frame, "full")[len(frame) - 1 :]


def vowel_frame(period, n):
    """The buzz passes through one resonator for each formant."""
    sound = np.zeros(n)
    sound[::period] = 1
    for frequency, bandwidth in zip(formants, bandwidths, strict=True):
        radius, angle = np.exp(-np.pi * bandwidth / fs), 2 * np.pi * frequency / fs
        sound = signal.lfilter([1], [1, -2 * radius * np.cos(angle), radius**2], sound)
    return sound


def fit_vocal_tract(frame):
    """The matrix is constant along its diagonals, which Levinson's recursion exploits."""
    r = autocorrelation(frame)[: order + 1]
    a = np.append(1, linalg.solve_toeplitz(r[:-1], -r[1:]))
    return a, np.sqrt(a @ r)


def frame_pitch(frame, shortest, longest):
    r = autocorrelation(frame)
    period = shortest + np.argmax(r[shortest : longest + 1])
    return fs / period if r[period] > voicing * r[0] else 0


def encode_reflections(reflections):
    """The middle of a cell is never -1 or 1, so even one bit gives a stable filter."""
    width = 2 / 2 ** np.array(bits)
    codes = np.floor((reflections + 1) / width)
    return codes, (codes + 0.5) * width - 1
