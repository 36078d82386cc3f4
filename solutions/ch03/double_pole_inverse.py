numerator = [2, 5, -3]
pole = 0.8
k = 7


def double_pole_inverse():
    """Expand X(z)/z, which has a simple pole at 0 beside the double one."""
    n0, n1, n2 = numerator
    r0 = n2 / pole**2
    # (z - p)^2 X(z)/z is n0 z + n1 + n2/z. Its value at p is c2, and its slope there is c1.
    c2 = n0 * pole + n1 + n2 / pole
    c1 = n0 - n2 / pole**2
    sample = c1 * pole**k + c2 * k * pole ** (k - 1)
    return r0, c1, c2, sample
