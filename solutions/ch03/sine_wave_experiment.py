import numpy as np

fs = 2400
amplitude = 2
drive = "sin"
memory = 2


def sine_wave_experiment(y, f):
    """Over whole periods, correlating with exp(-jwn) picks out a sinusoid's size and angle."""
    w = 2 * np.pi * f / fs
    n = np.arange(memory, len(y))
    x = amplitude * (np.sin(w * n) if drive == "sin" else np.cos(w * n))
    probe = np.exp(-1j * w * n)
    ratio = np.dot(y[memory:], probe) / np.dot(x, probe)
    phase = np.angle(ratio)
    return abs(ratio), phase, -phase / (2 * np.pi * f)
