import numpy as np


def overlap_add(h, x, block):
    """Right, but every sample of a piece is a direct sum, so the work grows as B times L."""
    length = block + len(h) - 1
    padded = np.concatenate([np.zeros(block - 1), h, np.zeros(block - 1)])
    pieces = []
    y = np.zeros(len(x) + length)
    for start in range(0, len(x), block):
        flipped = np.append(x[start:], np.zeros(block))[:block][::-1].copy()
        pieces.append([np.dot(flipped, padded[k : k + block]) for k in range(length)])
        y[start : start + length] += pieces[-1]
    return np.array(pieces), y[: len(h) + len(x) - 1]
