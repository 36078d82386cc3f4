import numpy as np
from scipy import optimize, signal

b = [0, 0.01]
a = [1, -1.24, 0.282]
interval = 8
opening = 3
low = 1.6
high = 2.5


def pool_dosing():
    """Each hour's level is linear in the doses, so a linear program finds the least chlorine."""
    unit_doses = np.eye(8 * interval + 1)[:, :-1:interval]
    levels = signal.lfilter(b, a, unit_doses, axis=0)[opening:]
    # A little inside the range, since the solver keeps its limits only approximately.
    limits = np.repeat([0.999 * high, -1.001 * low], len(levels))
    return optimize.linprog(np.ones(8), A_ub=np.vstack([levels, -levels]), b_ub=limits).x
