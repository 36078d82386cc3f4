import numpy as np

fs = 2000
f_pass = [300, 700]
f_stop = [400, 600]
delta_p = 0.04
delta_s = 0.002
max_order = 44


def shortest_bandstop():
    """Least squares, again and again, with more weight wherever the last fit was poor."""
    bands = [(0, f_pass[0]), f_stop, (f_pass[1], fs / 2)]
    f = np.concatenate([np.linspace(low, high, 200) for low, high in bands])
    desired = np.repeat([1, 0, 1], 200)
    allowed = np.repeat([delta_p, delta_s, delta_p], 200)
    cosines = np.cos(2 * np.pi * np.outer(f / fs, np.arange(max_order // 2 + 1)))
    weights = 1 / allowed**2
    for _ in range(150):
        d = np.linalg.solve(cosines.T * weights @ cosines, cosines.T * weights @ desired)
        error = np.abs(cosines @ d - desired) / allowed
        weights *= 0.1 + error / error.max()  # the 0.1 keeps any point from dropping out
    return np.concatenate([d[:0:-1] / 2, d[:1], d[1:] / 2])
