import numpy as np

r = 0.8
g = 0.3


def damped_echo(x, delay):
    """What enters the loop at sample k comes out at k + delay."""
    y = np.zeros(len(x))
    fed_back = 0
    for k in range(len(x) - delay):
        fed_back = g * fed_back + (1 - g) * y[k]
        y[k + delay] = r * (x[k] + fed_back)
    return y
