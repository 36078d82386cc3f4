import numpy as np

g = [0, 0.3, 0.8, -0.4]
f = [0.2, 0.7, -0.3]
m = 2
mu = 0.02


def push(line, sample):
    """A delay line, newest sample first."""
    return np.append(sample, line[:-1])


def filtered_x_lms(x):
    """Three delay lines: x for the output, y for the loudspeaker's path, x-hat for the update."""
    noise, filtered = np.convolve(g, x), np.convolve(f, x)
    w, u, u_filtered = np.zeros(m + 1), np.zeros(m + 1), np.zeros(m + 1)
    played = np.zeros(len(f))
    e = np.zeros(len(x))
    for k in range(len(x)):
        u = push(u, x[k])
        u_filtered = push(u_filtered, filtered[k])
        played = push(played, w @ u)
        e[k] = noise[k] - played @ f
        w += 2 * mu * e[k] * u_filtered
    return w, e
