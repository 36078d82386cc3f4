g = [2, -3]
c = [0.3, -0.7]
h = [4, 2]
d = [2.0, -3.5]
z0 = 1.2


def two_sided_transform():
    """The series for k >= 0 have the ratio c/z; those for k <= -1 have the ratio z/d."""
    inner = max(abs(base) for base in c)
    outer = min(abs(base) for base in d)
    # A geometric series sums to its first term over (1 - ratio).
    causal = sum(g[i] / (1 - c[i] / z0) for i in range(2))
    anticausal = sum(h[i] * (z0 / d[i]) / (1 - z0 / d[i]) for i in range(2))
    return inner, outer, causal + anticausal
