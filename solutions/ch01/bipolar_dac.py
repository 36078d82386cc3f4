import numpy as np

bits = 6
reference = 5
coding = "offset binary"
first_bit = "most"


def bipolar_dac(words):
    """Weigh the bits to get a number of steps from 0 V, and multiply by the step."""
    if first_bit == "most":
        words = words[:, ::-1]
    half = 2 ** (bits - 1)
    unsigned = words @ 2 ** np.arange(bits)
    if coding == "offset binary":
        steps = unsigned - half
    else:
        steps = np.where(unsigned < half, unsigned, unsigned - 2**bits)
    return steps * reference / half
