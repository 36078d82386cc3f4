import numpy as np

b = [0.4, -0.75, 0.9, 0.25]
bits = 8
c = 2
accumulator = "single"


def fir_noise_budget():
    """Input noise passes through the taps; the rounding of products goes straight to the output."""
    q = 2 * c / 2**bits
    one_rounding = q**2 / 12
    input_noise = one_rounding * np.sum(np.square(b))
    product_noise = one_rounding * (len(b) if accumulator == "single" else 1)
    # The worst input is at full scale, with the signs of the taps.
    scale = 1 / np.sum(np.abs(b))
    return q, input_noise, product_noise, scale
