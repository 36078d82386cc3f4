import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.signal import freqz, lfilter

from fdsp_course import adaptive

G, F = [0, 0, 1, 0.5], [0, -0.8, 0.2]
HUM = np.cos(2 * np.pi * 0.1 * np.arange(1200))


def test_filtered_x_is_lms_when_the_secondary_path_is_a_wire(experiment):
    x, d = experiment(G, n=50)
    ours, plain = adaptive.filtered_x_lms(x, G, [1], 3, 0.1), adaptive.lms(x, d, 3, 0.1)
    assert_allclose(np.concatenate(ours), np.concatenate(plain), atol=1e-12)


def test_filtered_x_finds_g_over_f_and_waits_for_its_start(experiment):
    g = np.convolve(F, [0, 2, -1])
    x, d = experiment(g, n=2000)
    w, e = adaptive.filtered_x_lms(x, g, F, 2, 0.05, start=500, initial=[1, 1, 1])
    assert_allclose(w, [0, 2, -1], atol=1e-6)
    assert_allclose(e[:501], d[:501], atol=1e-12)
    assert e[501] != pytest.approx(d[501])


def test_synthesis_settles_on_the_antiphase_tone():
    p, q, _ = adaptive.signal_synthesis(HUM, G, F, 100, 1000, 2, 0.05)
    ratio = freqz(G, F[1:], worN=[0.1], fs=1)[1][0] * np.exp(0.2j * np.pi)
    assert_allclose(p - 1j * q, [ratio, 0], atol=1e-6)


def test_a_model_of_the_wrong_sign_makes_the_noise_worse():
    options = {"start": 300, "model": -np.array(F)}
    for run in (
        adaptive.filtered_x_lms(HUM, G, F, 3, 0.01, **options),
        adaptive.signal_synthesis(HUM, G, F, 100, 1000, 1, 0.01, **options),
    ):
        assert adaptive.noise_reduction_db(run.errors) < -20


def test_regressors_are_the_filtered_harmonics():
    angles = 2 * np.pi * 0.07 * np.outer(np.arange(-2, 9), [1, 2, 3])
    expected = [lfilter(F, 1, wave(angles), axis=0)[2:] for wave in (np.cos, np.sin)]
    assert_allclose(adaptive.synthesis_regressors(F, 70, 1000, 3, range(9)), expected, atol=1e-12)
    with pytest.raises(ValueError, match="harmonics must be below"):
        adaptive.synthesis_regressors(F, 100, 1000, 5, 0)


@pytest.mark.parametrize(
    ("noise", "medians", "spread"), [(0.5, [11.7, 11.3], 2.5), (0, [25.5, 21.6], 8)]
)
def test_examples_9_14_and_9_15(noise, medians, spread):
    # Random paths make single runs differ by tens of dB, above all without a noise floor.
    angles = 2 * np.pi * 0.05 * np.outer(np.arange(2400), np.arange(1, 6))
    reductions = []
    for rng in map(np.random.default_rng, range(11)):
        g, f = rng.uniform(-1, 1, (2, 21))
        x = np.hstack([np.cos(angles), np.sin(angles)]) @ rng.uniform(-1, 1, 10)
        x += rng.uniform(-noise, noise, 2400)
        runs = (
            adaptive.filtered_x_lms(x, g, f, 40, 1e-4, start=600),
            adaptive.signal_synthesis(x, g, f, 100, 2000, 5, 1e-3, start=600),
        )
        reductions.append([adaptive.noise_reduction_db(run.errors) for run in runs])
    assert_allclose(np.median(reductions, axis=0), medians, atol=spread)


def test_noise_reduction_is_a_power_ratio():
    assert_allclose(adaptive.noise_reduction_db([2, -2, 9, 9, 9, 9, 9, 1, 1]), 10 * np.log10(4))
    assert adaptive.noise_reduction_db([1, 1, 0, 0]) == np.inf
