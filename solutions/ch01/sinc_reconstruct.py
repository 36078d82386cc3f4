import numpy as np

fs = 20
t0 = -0.125


def sinc_reconstruct(x, t):
    """Each pulse is 1 at its own sample and 0 at all the others, so the sum passes through them."""
    trace = np.zeros(len(t))
    for k, sample in enumerate(x):
        trace += sample * np.sinc(fs * (t - t0) - k)
    return trace
