import numpy as np

gains = [1.5, 0.8, 0.5, 1.2, 0.9]
m = 20


def pseudo_filter_design():
    """Delaying a tone by m/2 samples is the same as writing k - m/2 for k."""
    f = np.arange(32) / 64
    A = np.interp(f, np.linspace(0, 0.5, 5), gains)
    k = np.arange(1000)
    x = np.cos(2 * np.pi * np.outer(k, f)).sum(axis=1)
    d = np.cos(2 * np.pi * np.outer(k - m / 2, f)) @ A
    w = np.zeros(m + 1)
    u = np.zeros(m + 1)
    for sample, desired in zip(x, d, strict=True):
        u = np.append(sample, u[:-1])
        w += 2 * 0.0003 * (desired - w @ u) * u
    return w
