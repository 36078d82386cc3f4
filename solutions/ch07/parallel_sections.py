import numpy as np


def parallel_sections(b, a):
    """R_i is the residue of H(z)/z at p_i, and R_0 is H at z = 0."""
    sections = []
    for p in np.roots(a):
        r = np.polyval(b, p) / (p * np.polyval(np.polyder(a), p))
        if p.imag == 0:
            sections.append([r.real, 0, -p.real, 0])
        elif p.imag > 0:  # this row holds the conjugate's term too
            sections.append([2 * r.real, -2 * (r * np.conj(p)).real, -2 * p.real, abs(p) ** 2])
    return b[-1] / a[-1], sections
