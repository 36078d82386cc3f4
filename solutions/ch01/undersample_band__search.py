import numpy as np

f_low = 1000
f_high = 1080
guard = 5
orientation = "upright"
fs_max = 185


def undersample_band():
    """Try rates 0.1 kHz apart, and see where the two edges of the band land."""
    fs = np.arange(2 * (f_high - f_low), fs_max, 0.1)
    # Measured from the multiple of fs below, a mirrored band lies in the upper half.
    start = (f_low - (fs / 2 if orientation == "mirrored" else 0)) % fs
    end = start + f_high - f_low
    return fs[np.argmax(np.minimum(start, fs / 2 - end))]
