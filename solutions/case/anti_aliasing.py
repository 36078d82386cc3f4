import numpy as np

bits = 12
reference = 5
cutoff = 1000

q = 2 * reference / 2**bits


def gain(f, order):
    return 1 / np.sqrt(1 + (f / cutoff) ** (2 * order))


def worst_alias_steps(order, fs):
    return reference * gain(fs / 2, order) / q


def least_guard_order(fs):
    """Half a step is Vr / 2^N, so Vr cancels: (fs / 2Fc)^(2n) must reach 4^N - 1."""
    return int(np.ceil(np.log(4**bits - 1) / (2 * np.log(fs / (2 * cutoff)))))


def least_sampling_rate(order):
    """The same condition, solved for fs."""
    return 2 * cutoff * (4**bits - 1) ** (1 / (2 * order))


def logged_tone(amplitude, f, order, fs, count):
    """The filter sees the true frequency. Sampling then folds it with no help from us."""
    volts = amplitude * gain(f, order) * np.cos(2 * np.pi * f * np.arange(count) / fs)
    return np.clip(np.round(volts / q), -(2 ** (bits - 1)), 2 ** (bits - 1) - 1)
