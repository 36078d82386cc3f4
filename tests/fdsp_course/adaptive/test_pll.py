import numpy as np
import pytest
from numpy.testing import assert_allclose

from fdsp_course import adaptive

T = np.arange(4000) / 2000


@pytest.mark.parametrize(
    ("f0", "f", "amplitude", "phase"),
    [(100, 108, 1e-6, 0), (100, 92, 300, 2), (100, 100, 1, np.pi), (900, 905, 1, -1)],
)
def test_locks_at_any_level_and_phase(f0, f, amplitude, phase):
    x = amplitude * np.cos(2 * np.pi * f * T + phase)
    track = adaptive.phase_locked_loop(x, f0, 2000)
    assert_allclose([track.frequency[-1], track.amplitude[-1]], [f, amplitude], rtol=1e-6)
    assert_allclose(np.cos(track.phase[-100:]), x[-100:] / amplitude, atol=1e-6)


def test_follows_a_drifting_fundamental_among_harmonics_and_noise():
    phase = 2 * np.pi * (100 * T + 2 * T**2)
    x = np.cos(phase) + 0.5 * np.sin(2 * phase) + np.random.default_rng(0).uniform(-0.3, 0.3, 4000)
    track = adaptive.phase_locked_loop(x, 100, 2000)
    assert_allclose(track.frequency[1000:], 100 + 4 * T[1000:], atol=1)


def test_silence_leaves_the_oscillator_alone():
    assert_allclose(adaptive.phase_locked_loop(np.zeros(10), 100, 2000).frequency, 100)
