import numpy as np

c = 2.5
M = 4


def sigma_delta_converter(x):
    """u is the running sum of input minus output, and the comparator steers it back to zero."""
    u = output = 0
    v = []
    for sample in x:
        u += sample - output
        output = c if u >= 0 else -c
        v.append(output)
    return v, np.reshape(v, (len(x) // M, M)).mean(axis=1)
