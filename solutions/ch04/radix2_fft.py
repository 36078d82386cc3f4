import numpy as np


def radix2_fft(x):
    """Put the samples in bit-reversed order, then join neighbouring DFTs, a stage at a time."""
    order = np.array([0])
    while len(order) < len(x):
        order = np.append(2 * order, 2 * order + 1)  # the even samples, then the odd ones
    dfts = x[order, np.newaxis]  # each row is a DFT, at first of one point
    while len(dfts) > 1:
        even, odd = dfts[::2], dfts[1::2]
        half = dfts.shape[1]
        twiddles = np.exp(-1j * np.pi * np.arange(half) / half)
        dfts = np.hstack([even + twiddles * odd, even - twiddles * odd])
    return dfts[0]
