import numpy as np
from scipy import optimize, signal

delay = 31
gain_db = 0


def lowpass(cutoff):
    return signal.firwin(delay + 1, cutoff, fs=1)


def excess_at_crossover(cutoff):
    _, response = signal.freqz(lowpass(cutoff), worN=[0.25], fs=1)
    return abs(response[0]) ** 2 - 0.5


def qmf_prototype():
    """For an odd order |H| is the mean of the two halves' powers, which must cross at one half."""
    cutoff = optimize.brentq(excess_at_crossover, 0.25, 0.3)
    return np.sqrt(2 * 10 ** (gain_db / 20)) * lowpass(cutoff)
