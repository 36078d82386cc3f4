import numpy as np

m = 40
n_pass = 8


def tuned_transition():
    """The amplitude is linear in the free samples, so least squares can choose them.

    Raising the weight wherever the error is large (Lawson's method) leads to the lowest peak.
    """
    n = np.arange(m + 1) - m / 2
    # Column r holds the taps for A_r = 1 alone.
    basis = 2 * np.cos(2 * np.pi * np.outer(n, np.arange(n_pass + 2)) / (m + 1)) / (m + 1)
    basis[:, 0] /= 2
    stopband = np.linspace((n_pass + 2) / (m + 1), 0.5, 8 * m)
    amplitudes = np.cos(2 * np.pi * np.outer(stopband, n)) @ basis
    fixed, free = amplitudes[:, :n_pass].sum(axis=1), amplitudes[:, n_pass:]
    weights = np.ones(len(stopband))
    for _ in range(50):
        samples = np.linalg.solve(free.T * weights @ free, -free.T * weights @ fixed)
        weights *= np.abs(fixed + free @ samples)
        weights /= weights.sum()
    return basis @ np.append(np.ones(n_pass), samples)
