import numpy as np
import pytest
import scipy.signal

FORMANTS = ((570, 80), (840, 90), (2410, 140))


@pytest.fixture(scope="session")
def vowel():
    """Make a vowel from its pitch at each sample, by adding harmonics rather than by pulses."""
    poles = [np.exp(np.pi * (2j * f - width) / 8000) for f, width in FORMANTS]
    a = np.poly([*poles, *np.conj(poles)])

    def make(pitch):
        phase = 2 * np.pi * np.cumsum(pitch) / 8000
        source = sum(np.cos(i * phase) for i in range(1, int(3900 / pitch.max()) + 1))
        x = scipy.signal.lfilter([1], a, source)
        return 0.5 * x / np.abs(x).max()

    return make
