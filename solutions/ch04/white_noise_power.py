import math

mean_u = 1.0
power_u = 4.0
mean_g = 0.5
deviation_g = 2.0


def white_noise_power():
    """Power is variance plus mean squared. For independent sources, means and variances add."""
    variance_u = power_u - mean_u**2
    reach = math.sqrt(3 * variance_u)  # uniform on [-c, c] has the variance c^2/3
    variance = variance_u + deviation_g**2
    power = variance + (mean_u + mean_g) ** 2
    # The mean goes into bin 0 alone, and the variance is spread evenly.
    return mean_u - reach, mean_u + reach, power, variance
