import math

f0 = 100
fs = 1200
A = 2.0
f = [0, 0.8, 0.3]


def antinoise_tone():
    """P0 + j Q0 is the path's response F at f0, and the phasor p - jq must be A/F."""
    theta = 2 * math.pi * f0 / fs
    P0 = sum(tap * math.cos(j * theta) for j, tap in enumerate(f))
    Q0 = -sum(tap * math.sin(j * theta) for j, tap in enumerate(f))
    p = A * P0 / (P0**2 + Q0**2)
    q = A * Q0 / (P0**2 + Q0**2)
    return P0, Q0, p, q
