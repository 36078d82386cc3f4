import numpy as np
import pytest
import scipy.linalg
import scipy.signal

from fdsp_course import fir, speech
from fdsp_course.speech._prediction import all_pole_lattice

K = np.array([[-0.9, 0.7, -0.3, 0.5], [0.2, -0.4, 0.1, 0.8]])


@pytest.mark.parametrize("order", [1, 4, 12])
def test_levinson_solves_the_normal_equations(order):
    rows = scipy.signal.lfilter([1], [1, -0.8, 0.4], np.random.default_rng(0).normal(size=(3, 200)))
    for x, k in zip(rows, speech.linear_prediction(rows, order), strict=True):
        r = np.correlate(x, x, "full")[199:]
        expected = scipy.linalg.solve_toeplitz(r[:order], -r[1 : order + 1])
        np.testing.assert_allclose(fir.from_lattice(k, 1)[1:], expected, atol=1e-5)


@pytest.mark.parametrize("scale", [0, 1e-200, 1, 1e200])
@pytest.mark.parametrize("w", [0, 0.3, np.pi])
def test_a_pure_tone_of_any_size_gives_a_stable_model(scale, w):
    k = speech.linear_prediction(scale * np.hanning(256) * np.cos(w * np.arange(256)), 24)
    assert np.abs(k).max() < 1
    assert k.any() == bool(scale)


def test_order_may_exceed_the_frame():
    k = speech.linear_prediction([1, 1], 3)
    np.testing.assert_allclose(k, [-1 / 2, 1 / 3, -1 / 4], atol=1e-5)


@pytest.mark.parametrize("points", [2, 129])
def test_envelope_agrees_with_freqz(points):
    for k, gain in zip(K, speech.envelope(K, points), strict=True):
        _, h = scipy.signal.freqz(1, fir.from_lattice(k, 1), points, include_nyquist=True)
        np.testing.assert_allclose(gain, 20 * np.log10(abs(h)), atol=1e-9)


def test_distortion_is_the_distance_between_cepstra():
    n = np.arange(1, 200)
    expected = 10 / np.log(10) * np.sqrt(2 * np.sum(((0.8**n - 0.3**n) / n) ** 2))
    assert speech.spectral_distortion([-0.8], [-0.3, 0]) == pytest.approx(expected)


def test_lattice_agrees_with_the_direct_form():
    x = np.random.default_rng(0).normal(size=(2, 50))
    expected = [scipy.signal.lfilter([1], fir.from_lattice(K[i], 1), x[i]) for i in range(2)]
    np.testing.assert_allclose(all_pole_lattice(K, x), expected, atol=1e-10)


def test_bad_models_are_refused():
    with pytest.raises(ValueError, match="stable"):
        speech.envelope([0.5, -1])
    with pytest.raises(ValueError, match="as many frames"):
        speech.spectral_distortion(K, K[:1])
