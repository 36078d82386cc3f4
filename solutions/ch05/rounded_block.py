import math

fs = 8000
a = [1, -1.273, 0.81]
fraction_bits = 4


def rounded_block():
    """A pair of poles r exp(+-j theta) has a1 = -2 r cos(theta) and a2 = r^2."""
    q = 2**-fraction_bits
    a1_stored = q * round(a[1] / q)
    radius = math.sqrt(q * round(a[2] / q))
    theta = math.acos(-a1_stored / (2 * radius))
    return a1_stored, radius, theta * fs / (2 * math.pi)
