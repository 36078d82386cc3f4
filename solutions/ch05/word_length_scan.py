import numpy as np

fewest = 5
most = 14
rounding = "nearest"
max_radius = 0.97


def word_length_scan(a):
    to_whole = {"nearest": np.round, "down": np.floor, "towards zero": np.trunc}[rounding]
    c = 2 ** np.ceil(np.log2(np.abs(a).max()))
    radii, shortest = [], fewest
    for bits in range(fewest, most + 1):
        q = c / 2 ** (bits - 1)
        poles = np.roots([1, *(q * to_whole(a[1:] / q))])
        radii.append(np.abs(poles).max())
        if radii[-1] >= max_radius:
            shortest = bits + 1  # which also rules out every shorter word
    return radii, shortest
