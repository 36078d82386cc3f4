import numpy as np


def overlap_add(h, x, block):
    """h is transformed once. Each block then costs one FFT and one inverse."""
    length = block + len(h) - 1
    size = 2 ** int(np.ceil(np.log2(length)))
    response = np.fft.rfft(h, size)
    pieces = []
    y = np.zeros(len(x) + length)
    for start in range(0, len(x), block):
        spectrum = np.fft.rfft(x[start : start + block], size)
        piece = np.fft.irfft(response * spectrum, size)[:length]
        y[start : start + length] += piece
        pieces.append(piece)
    return np.array(pieces), y[: len(h) + len(x) - 1]
