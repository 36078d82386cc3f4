import math

m = 3
nu = 0.995
mu = 0.02
x0 = 0.3
d0 = 1.2


def leaky_lms_bias():
    """At rest the leak (1 - nu) w equals the update 2 mu e x0, with e = d0 - (m + 1) x0 w."""
    weight = 2 * mu * x0 * d0 / (1 - nu + 2 * mu * (m + 1) * x0**2)
    error = d0 - (m + 1) * x0 * weight
    # All the weights get the same update, so only the factor nu acts on their differences.
    half_life = math.log(0.5) / math.log(nu)
    return weight, error, half_life
