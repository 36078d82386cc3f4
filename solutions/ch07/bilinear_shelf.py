import math

fs = 8000
band = "bass"
g = 2.0
f0 = 1200


def bilinear_shelf():
    """Divide through by 2 fs: s becomes (z - 1)/(z + 1), and Omega becomes t = tan(pi f0/fs)."""
    t = math.tan(math.pi * f0 / fs)
    f_analog = fs / math.pi * t
    low, high = (g, 1) if band == "bass" else (1, g)
    # H = (high (z - 1) + low t (z + 1)) / ((z - 1) + t (z + 1))
    return f_analog, (low * t + high) / (t + 1), (low * t - high) / (t + 1), (t - 1) / (t + 1)
