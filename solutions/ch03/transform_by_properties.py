import numpy as np

gain = 3
c = 0.8
delay = 2
summed = True


def transform_by_properties(b, a):
    """Apply the properties from the inside of the formula outwards."""
    b = np.append(np.zeros(delay), b)  # a delay multiplies by a power of 1/z
    b = b * c ** np.arange(len(b))  # the envelope puts z/c for z
    a = a * c ** np.arange(len(a))
    if summed:
        a = np.convolve(a, [1, -1])  # a running sum is a convolution with the unit step
    return gain * b, a
