import numpy as np

n = 64
stage = 3
position = 19
e = [4, -2]
o = [1, 7]


def fft_butterfly():
    """The position's place within its group is the power m of the twiddle factor."""
    bits = int(np.log2(n))
    source = int(f"{position:0{bits}b}"[::-1], 2)
    group = 2**stage
    m = position % group
    product = np.exp(-2j * np.pi * m / group) * complex(*o)
    return source, position + group // 2, complex(*e) + product, complex(*e) - product
