import math

full_scale = 5
amplitude_mv = 20
snr_db = 40


def word_length_budget():
    """The noise power is q^2/12, so the target sets a largest step, and that sets the bits."""
    span = 2 * full_scale
    power = (amplitude_mv * 1e-3) ** 2 / 2
    largest_step = math.sqrt(12 * power / 10 ** (snr_db / 10))
    bits = math.ceil(math.log2(span / largest_step))
    q = span / 2**bits
    return bits, q * 1e6, 10 * math.log10(power / (q**2 / 12))
