import numpy as np

fs = 2000
band = "lowpass"
f_pass = 400
delta_p = 0.05
delta_s = 0.01


def remez_step(f):
    """Ar(f_i) + (-1)^i delta/w_i = A_i is linear in d and delta: p + 2 equations and unknowns."""
    passes = f <= f_pass if band == "lowpass" else f >= f_pass
    desired = np.where(passes, 1, 0)
    w = np.where(passes, delta_s / delta_p, 1)
    i = np.arange(len(f))
    cosines = np.cos(2 * np.pi * np.outer(f / fs, i[:-1]))
    unknowns = np.linalg.solve(np.column_stack([cosines, (-1) ** i / w]), desired)
    return unknowns[:-1], unknowns[-1]
