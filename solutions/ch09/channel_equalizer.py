import numpy as np

channel = [0.45, 0.85, -0.2, 0.15]
noise_power = 0.004
max_taps = 13


def channel_equalizer():
    """Train LMS as a modem does: the received signal goes in, the delayed symbols are wanted."""
    rng = np.random.default_rng(1)
    count = 8000
    sent = rng.choice([-1.0, 1.0], count)
    received = np.convolve(channel, sent)[:count] + rng.normal(0, np.sqrt(noise_power), count)
    delay = (max_taps + 1) // 2
    w = np.zeros(max_taps)
    for k in range(max_taps, count):
        u = received[k : k - max_taps : -1]
        # Large steps converge quickly, and small ones then leave little excess error.
        mu = 0.01 if k < count // 2 else 0.001
        w += 2 * mu * (sent[k - delay] - w @ u) * u
    return w, delay
