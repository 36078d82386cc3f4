from fractions import Fraction

fs_in = 44100
fs_out = 48000


def three_factors(n):
    """Take out the largest factor up to 10, three times over."""
    factors = []
    for _ in range(3):
        factors.append(max(f for f in range(1, 11) if n % f == 0))
        n //= factors[-1]
    return factors


def multistage_plan():
    """With the rising stages first, the rate never falls below the lower of its two ends."""
    ratio = Fraction(fs_out, fs_in)
    stages = zip(three_factors(ratio.numerator), three_factors(ratio.denominator), strict=True)
    return sorted(stages, key=lambda stage: stage[0] / stage[1], reverse=True)
