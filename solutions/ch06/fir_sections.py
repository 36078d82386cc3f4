import numpy as np


def fir_sections(b):
    """A complex zero needs its conjugate in the same section; a real zero can stand alone."""
    rows = []
    for z in np.roots(b):
        if z.imag == 0:
            rows.append([1, -z.real, 0, 1, 0, 0])
        elif z.imag > 0:
            rows.append([1, -2 * z.real, abs(z) ** 2, 1, 0, 0])
    sections = np.array(rows)
    sections[0, :3] *= b[0]
    return sections
