import math

f_low = 1000
f_high = 1080
guard = 5
orientation = "upright"


def undersample_band():
    """With its guards the band must fit zone n: n fs/2 <= bottom and top <= (n + 1) fs/2."""
    bottom, top = f_low - guard, f_high + guard
    # Both can hold only if n <= bottom/(top - bottom), and a higher zone means a lower rate.
    zone = math.floor(bottom / (top - bottom))
    if (zone % 2 == 1) != (orientation == "mirrored"):
        zone -= 1
    # Centre the band in the zone.
    return (bottom + top) / (zone + 0.5)
