import math

a = [1, -0.3, -0.4]
y1 = 3
y2 = -2
late = 8


def natural_modes():
    """Solve z^2 + a1 z + a2 = 0, and fit the two modes at k = -1 and k = -2."""
    spread = math.sqrt(a[1] ** 2 - 4 * a[2])
    p1, p2 = (-a[1] + spread) / 2, (-a[1] - spread) / 2
    # In y(-1) - p2 y(-2) the second mode cancels, which leaves c1; and the other way round.
    c1 = p1**2 * (y1 - p2 * y2) / (p1 - p2)
    c2 = p2**2 * (y1 - p1 * y2) / (p2 - p1)
    return [p1, p2], [c1, c2], c1 * p1**late + c2 * p2**late
