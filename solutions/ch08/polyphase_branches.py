import numpy as np

M = 3
b = [1, 4, 9, 12, 8, 5, 2]


def polyphase_branches(x):
    """Delay by n, down-sample, and filter with every M-th tap from tap n on."""
    rows = []
    for n in range(M):
        delayed = np.append(np.zeros(n), x)
        rows.append(np.convolve(b[n::M], delayed[::M])[: len(x) // M])
    return np.array(rows)
