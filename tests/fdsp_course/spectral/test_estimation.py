import numpy as np
import pytest
import scipy.signal
from numpy.testing import assert_allclose

from fdsp_course import spectral

X = np.random.default_rng(0).normal(size=300)
TWO_SIDED = {"detrend": False, "return_onesided": False}


@pytest.mark.parametrize("name", spectral.WINDOW_NAMES)
@pytest.mark.parametrize("n", [1, 2, 7, 16])
def test_windows_agree_with_scipy(name, n):
    symmetric = spectral.window(name, n - 1)
    assert_allclose(symmetric, scipy.signal.get_window(name, n, fftbins=False), atol=1e-15)
    assert symmetric.tolist() == symmetric[::-1].tolist()
    assert_allclose(spectral.periodic_window(name, n), scipy.signal.get_window(name, n), atol=1e-15)


@pytest.mark.parametrize(
    ("name", "power"), list(zip(spectral.WINDOW_NAMES, [1, 0.375, 0.3974, 0.3046], strict=True))
)
def test_welch_and_spectrogram_agree_with_scipy(name, power):
    w = scipy.signal.get_window(name, 32)
    density = 50 * scipy.signal.welch(X, 50, w, 32, 16, **TWO_SIDED)[1]
    assert_allclose(spectral.welch(X, 32, 50, window=name).density, density * power)
    assert_allclose(spectral.welch(X, 32, 50, window=name, corrected=True).density, density)
    _, centres, columns = scipy.signal.spectrogram(
        X, 50, w, 32, 16, scaling="spectrum", mode="magnitude", **TWO_SIDED
    )
    found = spectral.spectrogram(X, 32, 50, window=name)
    assert_allclose(found.magnitude, columns.T * w.sum())
    assert_allclose(found.t, centres - 16 / 50, atol=1e-12)


def test_bartlett_averages_disjoint_segments():
    expected = scipy.signal.welch(X, 1, "boxcar", 25, 0, **TWO_SIDED)[1]
    assert_allclose(spectral.bartlett(X, 25).density, expected)


def test_eight_segments_cut_the_spread_about_eightfold():
    v = spectral.white_noise(2048, 5, rng=0)
    whole, averaged = (spectral.bartlett(v, length) for length in (2048, 256))
    assert whole.average_power == pytest.approx(25 / 3, rel=0.05)
    assert 6 < whole.density.var() / averaged.density.var() < 11


def test_three_tones_are_detected():
    x = np.sin(2 * np.pi * np.outer(np.arange(1024), [432, 809, 881]) / 2000).sum(axis=1)
    f, density = spectral.find_tones(x, 2000)
    assert f.tolist() == [431.640625, 808.59375, 880.859375]
    assert_allclose(density, [228.7260891590044, 221.64414484288596, 249.41945327769716])


def test_a_tone_between_bins_counts_once():
    x = np.sin(2 * np.pi * 100.45 * np.arange(1024) / 1024)
    assert spectral.find_tones(x, 1024, threshold=40, merge=False).f.tolist() == [100, 101]
    assert spectral.find_tones(x, 1024, threshold=40).f.tolist() == [100]
    assert spectral.find_tones(0 * x).f.size == 0


def test_noise_has_the_predicted_power():
    assert spectral.uniform_noise_power(-5, 5) == pytest.approx(8.333333333333334)
    uniform = spectral.white_noise(50_000, 2, mean=1, rng=1)
    assert np.mean(uniform**2) == pytest.approx(spectral.uniform_noise_power(-1, 3), rel=0.02)
    normal = spectral.white_noise(50_000, 2, mean=1, distribution="gaussian", rng=1)
    assert np.mean(normal**2) == pytest.approx(spectral.gaussian_noise_power(1, 2), rel=0.02)
    assert spectral.uniform_noise_bounds(7 / 3, 1) == pytest.approx((-1, 3))
    assert spectral.white_noise(3, rng=7).tolist() == spectral.white_noise(3, rng=7).tolist()


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="even"):
        spectral.welch(X, 31)
    with pytest.raises(ValueError, match="from 1 to 300"):
        spectral.spectrogram(X, 512)
    with pytest.raises(ValueError, match="'hann'"):
        spectral.window("hanning", 4)
    with pytest.raises(ValueError, match="power"):
        spectral.uniform_noise_bounds(1, mean=2)
