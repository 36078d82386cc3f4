from fractions import Fraction
from itertools import product

fs_in = 44100
fs_out = 48000
f_max = 20000


def multistage_plan():
    """Try every pair of first stages. The third is whatever ratio is left."""
    for L1, M1, L2, M2 in product(range(1, 11), repeat=4):
        if min(fs_in * L1 / M1, fs_in * L1 * L2 / (M1 * M2)) < 2 * f_max:
            continue
        L3, M3 = Fraction(fs_out * M1 * M2, fs_in * L1 * L2).as_integer_ratio()
        if max(L3, M3) <= 10:
            return [[L1, M1], [L2, M2], [L3, M3]]
    raise ValueError("three stages are not enough")
