r0 = 2.0
r1 = 1.0
p0 = 1.5
p1 = -0.6
pd = 4.0


def wiener_weights():
    """The gradient is zero where r0 w0 + r1 w1 = p0 and r1 w0 + r0 w1 = p1."""
    determinant = r0**2 - r1**2
    w0 = (r0 * p0 - r1 * p1) / determinant
    w1 = (r0 * p1 - r1 * p0) / determinant
    mse = pd - (p0 * w0 + p1 * w1)
    return w0, w1, mse
