import numpy as np

code = [1, 1, 1, -1, -1, 1, -1]


def code_phase(y):
    """np.roll(code, k) is the code delayed by k samples, wrapped round."""
    sums = np.array([y @ np.roll(code, k) for k in range(len(code))])
    sigma = sums / (np.linalg.norm(code) * np.linalg.norm(y))
    return sigma, np.argmax(np.abs(sigma))
