import math

fs = 8000
f0 = 1500
width = 200


def notch_coefficients():
    """A pair of roots r exp(+/- j theta) multiplies out to 1 - 2 r cos(theta)/z + r^2/z^2."""
    cosine = math.cos(2 * math.pi * f0 / fs)
    r = 1 - math.pi * width / fs
    a1, a2 = -2 * r * cosine, r**2
    # At 0 Hz, z = 1, and H is the sum of b over the sum of a.
    b0 = (1 + a1 + a2) / (2 - 2 * cosine)
    return b0, -2 * b0 * cosine, a1, a2
