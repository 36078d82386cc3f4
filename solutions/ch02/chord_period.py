import math

fs = 4800
f1 = 600
f2 = 1000
a1 = 1.5
a2 = 2
offset = 5


def chord_period():
    """With f/fs = M/N in lowest terms, a tone makes M whole cycles in N samples."""
    period1 = fs // math.gcd(f1, fs)
    period2 = fs // math.gcd(f2, fs)
    # Products of different frequencies average to zero, so the powers simply add.
    power = offset**2 + a1**2 / 2 + a2**2 / 2
    return period1, math.lcm(period1, period2), power
