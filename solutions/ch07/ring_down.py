import math

c1 = 45
c2 = -57


def quantize(value):
    """To the nearest whole number, ties up. Python's round would send them to the even one."""
    return math.floor(value + 0.5)


def ring_down(y1, y2, n):
    y = []
    for _ in range(n):
        y1, y2 = quantize(c1 / 64 * y1) + quantize(c2 / 64 * y2), y1
        y.append(y1)
    return y
