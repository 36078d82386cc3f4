import numpy as np

L = 3
M = 2
b = [0.03, 0.24, 0.73, 1.0, 0.73, 0.24, 0.03]


def rational_resampler(x):
    """Compute only the outputs that are kept, and only from the taps that meet an input sample."""
    y = np.zeros(L * len(x) // M)
    for k in range(len(y)):
        # Sample M k of the high rate lies `phase` steps after the input sample `newest`.
        newest, phase = divmod(M * k, L)
        for tap, sample in zip(b[phase::L], x[newest::-1], strict=False):
            y[k] += tap * sample
    return y
