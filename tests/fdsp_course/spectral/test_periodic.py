import numpy as np
import pytest
from numpy.testing import assert_allclose

from fdsp_course import spectral, systems

K = np.arange(256)
TWO_TONES = np.cos(32 * np.pi * K / 256) + np.sin(48 * np.pi * K / 256)
COSINE = np.cos(2 * np.pi * np.arange(32) / 32)


@pytest.mark.parametrize("n", [7, 16])
def test_fourier_series_reads_back_the_terms(n):
    d, theta, power = spectral.fourier_series(1.5 + 2 * np.cos(6 * np.pi * np.arange(n) / n + 0.4))
    assert_allclose([*d[:4], theta[3], power], [3, 0, 0, 2, 0.4, 4.25], atol=1e-12)


def test_harmonics_of_a_clipped_cosine():
    d, _, power = spectral.fourier_series(COSINE.clip(-0.7, 0.7))
    odd = [0.8133584928627662, 0.10961642850149769, 0.02158806049707835, 0.01751864425915569]
    assert_allclose([*d[1:8:2], power], [*odd, 0.3372706408710673])


@pytest.mark.parametrize(
    ("level", "percent"),
    [
        (0.9, 0.171827761405105),
        (0.7, 1.9256410514411877),
        (0.5, 5.035197670387509),
        (0.3, 9.417570841119295),
    ],
)
def test_distortion_from_clipping(level, percent):
    assert spectral.harmonic_distortion(COSINE.clip(-level, level)) == pytest.approx(percent)


def test_supply_has_the_rectified_harmonics_times_the_filter_gain():
    y, i = spectral.rectified_supply(2048, 170, 0.01), np.arange(200)
    d = 4 * 170 / np.pi / abs((4 * i**2 - 1) * (1 + 2j * np.pi * 120 * i * 0.01))
    assert_allclose(spectral.fourier_series(y).amplitudes[:4], d[:4], rtol=1e-6)
    ripple = d[1:] @ d[1:] / 2
    expected = 100 * ripple / (ripple + d[0] ** 2 / 4)
    assert spectral.harmonic_distortion(y, wanted="dc") == pytest.approx(expected)


def test_period_and_cycle_are_found_in_noise():
    c = systems.auto_correlation(TWO_TONES, circular=True)
    assert_allclose(c[[0, 1, 8, 16, 32]], [1, 0.877674572406916, -0.5, 0, 1], atol=1e-12)
    assert_allclose(c[[12, 20]], 0.3536, atol=1e-4)
    y = TWO_TONES + spectral.white_noise(256, 0.5, rng=0)
    assert spectral.estimate_period(y) == spectral.estimate_period(y + 20) == 32
    assert_allclose(spectral.extract_periodic(y, 32), np.tile(y.reshape(8, 32).mean(axis=0), 8))


@pytest.mark.parametrize("seed", range(5))
def test_noise_ripples_do_not_shorten_a_long_period(seed):
    y = np.cos(2 * np.pi * np.arange(1600) / 200) + spectral.white_noise(1600, rng=seed)
    assert spectral.estimate_period(y) == pytest.approx(200, abs=6)


def test_two_periods_are_enough_and_fewer_are_refused():
    assert spectral.estimate_period(TWO_TONES[:64]) == 32
    for y in COSINE, np.full(30, 0.1):
        with pytest.raises(ValueError, match="two periods"):
            spectral.estimate_period(y)


def test_a_fractional_period_interpolates():
    y = np.random.default_rng(0).normal(size=50)
    cycles = [np.interp(np.arange(7) + 7.25 * q, np.arange(50), y) for q in range(6)]
    assert_allclose(spectral.extract_periodic(y, 7.25)[:7], np.mean(cycles, axis=0))
