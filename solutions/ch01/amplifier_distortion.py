c1 = 10
c2 = 2.5
c3 = -1.2
amplitude = 1.5


def amplifier_distortion():
    """The square gives a constant and a second harmonic; the cube, a first and a third."""
    mean = second = c2 * amplitude**2 / 2
    third = c3 * amplitude**3 / 4
    fundamental = c1 * amplitude + 3 * third
    # A cosine of amplitude d has the power d^2/2, and a constant d has the power d^2.
    unwanted = mean**2 + (second**2 + third**2) / 2
    thd = 100 * unwanted / (unwanted + fundamental**2 / 2)
    return mean, fundamental, thd
