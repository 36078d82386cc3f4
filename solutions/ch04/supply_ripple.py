import numpy as np

probe = 10
count = 3
form = "sin"


def supply_ripple(v):
    """The DFT of one period, over N, holds the complex Fourier coefficients."""
    c = np.fft.fft(probe * v) / len(v)
    harmonics = c[1 : count + 1]
    theta = np.angle(harmonics)
    if form == "sin":
        theta += np.pi / 2  # cos(u) = sin(u + pi/2)
    return c[0].real, 2 * abs(harmonics), theta
