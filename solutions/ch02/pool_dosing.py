import numpy as np
from scipy import signal

b = [0, 0.01]
a = [1, -1.24, 0.282]
interval = 8
opening = 3
low = 1.6
high = 2.5


def pool_dosing():
    """Fill the pool with one large dose, and then replace what the slow mode loses in between."""
    kept = max(np.roots(a)) ** interval
    doses = np.array([1] + [1 - kept] * 7)
    x = np.zeros(8 * interval + 1)
    x[:-1:interval] = doses
    y = signal.lfilter(b, a, x)[opening:]
    # The system is linear, so scaling the doses centres the level in its range.
    return doses * (low + high) / (y.min() + y.max())
