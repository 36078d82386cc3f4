import math

f_pass = 1000
f_stop = 1800
ripple_db = 1.0
attenuation_db = 40


def classical_orders():
    """Each formula gives a lower bound, so both orders are rounded up."""
    delta_p = 1 - 10 ** (-ripple_db / 20)
    delta_s = 10 ** (-attenuation_db / 20)
    r = f_pass / f_stop
    d = math.sqrt(((1 - delta_p) ** -2 - 1) / (delta_s**-2 - 1))
    n_butterworth = math.ceil(math.log(d) / math.log(r))
    n_chebyshev = math.ceil(math.acosh(1 / d) / math.acosh(1 / r))
    return delta_p, d, n_butterworth, n_chebyshev
