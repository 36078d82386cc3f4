import numpy as np

fs = 500
f0 = 40
amplitude = 2.5
c = 0.05
weights = [1, -1]


def differentiator_snr():
    """The tone's power grows by |H|^2 at its own frequency, the noise's by the sum of b^2."""
    b = fs * np.array(weights)
    tone_power = amplitude**2 / 2
    noise_power = c**2 / 3
    tone_gain = abs(np.polyval(b, np.exp(2j * np.pi * f0 / fs)))
    snr_in = 10 * np.log10(tone_power / noise_power)
    snr_out = snr_in + 10 * np.log10(tone_gain**2 / np.sum(b**2))
    return snr_in, tone_gain, snr_out
