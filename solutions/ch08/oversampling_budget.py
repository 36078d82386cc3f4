import math

bits = 8
c = 2.5
n = 2
attenuation_db = 50


def oversampling_budget():
    """Half the sampling rate is M Fa. One more bit divides the noise power by 4."""
    # The gain there is 1/sqrt(1 + M^(2n)), and beside so large a power the 1 is negligible.
    M = math.ceil(10 ** (attenuation_db / (20 * n)))
    q = 2 * c / 2**bits
    noise_uv = 1e6 * q / math.sqrt(12 * M)
    bits_plain = bits + math.log(M, 4)
    bits_shaped = bits + math.log(3 * M**3 / math.pi**2, 4)
    return M, noise_uv, bits_plain, bits_shaped
