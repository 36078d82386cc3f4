import numpy as np

b = [2, 1.48, 1.26, 1]


def lattice_coefficients():
    """Peel the stages off from the output end: each shows its K as the last coefficient."""
    a = np.array(b) / b[0]
    reflections = []
    for i in (3, 2, 1):
        k = a[i]
        reflections.append(k)
        a = (a - k * a[::-1])[:i] / (1 - k**2)
    return reflections[::-1]
