import numpy as np

fs = 4800
f = 480
delay = 3
feedback = 0.5
amplitude = 4
n = 2


def sine_wave_phasor():
    """Divide the difference equation by exp(jwn), and solve what is left for H."""
    w = 2 * np.pi * f / fs
    h = (1 + np.exp(-1j * w * delay)) / (1 - feedback * np.exp(-1j * w))
    # The cosine is the real part of the complex input, so its output is the real part too.
    sample = (amplitude * h * np.exp(1j * w * n)).real
    # The two input terms cancel when the delay is half a period.
    f_null = fs / (2 * delay)
    return abs(h), np.degrees(np.angle(h)), sample, f_null
