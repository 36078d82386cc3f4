fs = 16000
tau_us = 336
L = 8
m = 40


def fractional_delay_shift():
    """Everything is counted in samples at the high rate, where the two filters take m."""
    fast_sample_us = 1e6 / (L * fs)
    filters_us = m * fast_sample_us
    D = round((tau_us - filters_us) / fast_sample_us)
    total_samples = (m + D) / L
    return filters_us, D, total_samples
