b = [1.2, 0.5]
a = [1, -0.7]
m = 3
peak = 2


def identified_weights():
    """The weights copy h(0) .. h(m). The rest of h, a geometric series, is the error."""
    pole = -a[1]
    h1 = b[1] + pole * b[0]
    w = [b[0]] + [h1 * pole**k for k in range(m)]
    tail_energy = (pole * w[-1]) ** 2 / (1 - pole**2)
    return w, peak**2 / 3 * tail_energy
