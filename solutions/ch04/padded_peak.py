import numpy as np

fs = 8000
spacing = 100


def padded_peak(x):
    """Padding sets the spacing of the bins; only the true samples set the resolution."""
    n = len(x)
    size = 2 ** int(np.ceil(np.log2(max(n, fs / spacing))))
    density = abs(np.fft.rfft(x, size)) ** 2 / n
    top = np.argmax(density)
    return top * fs / size, density[top], fs / n
