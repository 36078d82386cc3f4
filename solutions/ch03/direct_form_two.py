import numpy as np

b = [0.5, -1.2, 0.8]
a = [1, -0.9, 0.45]


def direct_form_two(x):
    """line[i] is u(k - i): the feedback and the output both read it."""
    line = np.zeros(max(len(a), len(b)))
    u, y = [], []
    for sample in x:
        line = np.roll(line, 1)
        line[0] = sample - np.dot(a[1:], line[1 : len(a)])
        u.append(line[0])
        y.append(np.dot(b, line[: len(b)]))
    return u, y
