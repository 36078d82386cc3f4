import numpy as np

b = [2, -3]
a = [1, -0.6, 0.3]
delays = 2


def after_the_first(coefficients):
    """c1 .. cM, with zeros for those that do not appear."""
    padded = np.zeros(delays)
    padded[: len(coefficients) - 1] = coefficients[1:]
    return padded


def transposed_block(x, state):
    """Update all the delays at once, so that each reads its neighbour's old value."""
    forward, feedback = after_the_first(b), after_the_first(a)
    y = np.zeros(len(x))
    for k in range(len(x)):
        y[k] = b[0] * x[k] + state[0]
        state = forward * x[k] - feedback * y[k] + np.append(state[1:], 0)
    return y, state
