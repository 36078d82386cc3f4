import numpy as np

f_pass = 5.0
delta_p = 0.1


def chebyshev_poles(n):
    """T_n(1) = 1 gives epsilon. T_n(0) is 0 for odd n and +/-1 for even n, which gives H(0)."""
    epsilon = np.sqrt((1 - delta_p) ** -2 - 1)
    u = np.arcsinh(1 / epsilon) / n
    theta = (2 * np.arange(n) + 1 + n) * np.pi / (2 * n)
    poles = 2 * np.pi * f_pass * (np.sinh(u) * np.cos(theta) + 1j * np.cosh(u) * np.sin(theta))
    dc_gain = 1 if n % 2 else 1 - delta_p
    return poles, dc_gain * np.prod(np.abs(poles))
