import numpy as np

channel_b = [0.5, -0.35, 0.7, 0.5]
channel_a = [1, -0.4, 0.3]


def flatten_magnitude():
    """No roots are needed: the logarithm of a minimum-phase response is itself causal."""
    n = 1024
    cepstrum = np.fft.irfft(np.log(np.abs(np.fft.rfft(channel_b, n))))
    causal = np.append(cepstrum[0], 2 * cepstrum[1 : n // 2])
    minimum_phase = np.fft.irfft(np.exp(np.fft.rfft(causal, n)))
    return channel_a, minimum_phase[: len(channel_b)]
