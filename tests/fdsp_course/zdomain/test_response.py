from functools import partial

import numpy as np
import pytest
import scipy.signal
from numpy.testing import assert_allclose

from fdsp_course import zdomain

RESONATOR = [0, 1, 1], [1, 0, 0.64]


def test_example_3_23():
    f, h = zdomain.response_on_grid(*RESONATOR, 4, 2000)
    assert f.tolist() == [0, 250, 500, 750, 1000]
    gains = [1.2195121951219512, 1.5563146157815675, 3.9283710065919304, 0.644646621176198, 0]
    assert_allclose(abs(h), gains, atol=1e-12)
    phases = [0, -0.6087840539955105, -2.356194490192345, 2.1795803807904073]
    assert_allclose(np.angle(h[:4]), phases)
    f = np.arange(49000, 49400) / 100
    assert f[abs(zdomain.frequency_response(*RESONATOR, f, 2000)).argmax()] == 492.04


@pytest.mark.parametrize(("m", "n"), [(1, 4), (6, 2), (40, 1)])
def test_agrees_with_freqz(m, n):
    rng = np.random.default_rng(m)
    b, a, f = rng.normal(size=m), rng.normal(size=n), rng.uniform(-80, 80, 9)
    expected = scipy.signal.freqz(b, a, f, fs=100)[1]
    assert_allclose(zdomain.frequency_response(b, a, f, 100), expected)
    assert_allclose(zdomain.evaluate_transform(b, a, np.exp(2j * np.pi * f / 100)), expected)
    f, h = zdomain.response_on_grid(b, a, 8, 100)
    assert_allclose(h, zdomain.frequency_response(b, a, f, 100))


def test_result_has_the_shape_of_the_frequencies():
    assert zdomain.frequency_response([1, 1], 1, 1, 4) == pytest.approx(1 - 1j)
    assert zdomain.frequency_response([1, 1], 1, np.zeros((2, 3))).shape == (2, 3)


def test_example_3_24():
    i = np.arange(10)
    d = np.where(i == 0, 0.5, np.sinc(i / 2))
    y = zdomain.steady_state([0.2], [1, -0.8], 100 * i, 2000, [0, 5, 10], amplitudes=d)
    assert_allclose(y, [0.7382784135023566, 0.8234061364808998, 0.2617215864976433])
    found = zdomain.sine_analysis_by_complex_sinusoid([0.2], [1, -0.8], 100, 2000)
    assert_allclose(found[:2], [0.5814602765397505, -0.8019659985004615])


def test_a_filter_settles_to_its_steady_state():
    k = np.arange(300)
    y = scipy.signal.lfilter(*RESONATOR, 2 * np.cos(0.2 * np.pi * k + 1))
    predicted = zdomain.steady_state(*RESONATOR, 1, 10, k[200:], amplitudes=2, phases=1)
    assert_allclose(predicted, y[200:])


def three_ways(b, a, f, fs):
    return [
        zdomain.sine_analysis_by_experiment(partial(scipy.signal.lfilter, b, a), f, fs),
        zdomain.sine_analysis_by_trigonometry(b, a, f, fs),
        zdomain.sine_analysis_by_complex_sinusoid(b, a, f, fs),
    ]


@pytest.mark.parametrize(
    ("f", "gain"),
    [
        (1e-4, 2),
        (1 / 10, 1.902113032590307),
        (1 / 8, 1.8477590650225735),
        (1 / 6, 1.7320508075688774),
        (1 / 4, 1.4142135623730951),
    ],
)
def test_two_point_sum_lags_half_a_sample(f, gain):
    assert_allclose(three_ways([1, 1], [1], 50 * f, 50), [[gain, -np.pi * f, 0.01]] * 3)


@pytest.mark.parametrize(("f", "gain"), [(0, 2), (0.5, 0)])
def test_two_point_sum_at_the_band_edges(f, gain):
    assert_allclose([found.gain for found in three_ways([1, 1], [1], f, 1)], gain, atol=1e-9)


@pytest.mark.parametrize("f", [0, 130, 380, 500])
def test_three_methods_agree_on_a_recursive_filter(f):
    b, a = [1, -2, 0.3], [2, -1, 0.8]
    h = scipy.signal.freqz(b, a, [float(f)], fs=1000)[1][0]
    assert_allclose([gain * np.exp(1j * phase) for gain, phase, _ in three_ways(b, a, f, 1000)], h)


def test_cross_term_changes_sign_with_the_drive():
    c, s = np.cos(0.2 * np.pi), np.sin(0.2 * np.pi)
    assert_allclose(zdomain.sinusoid_terms([1, 1], 1, 0.1), [1 + c, s])
    assert_allclose(zdomain.sinusoid_terms([1, 1], 1, 0.1, drive="sine"), [-s, 1 + c])


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="stable"):
        zdomain.steady_state(1, [1, -1], 1, 10, [0])
    with pytest.raises(ValueError, match="one for each frequency"):
        zdomain.steady_state(1, 1, [1, 2, 3], 10, [0], phases=[0, 1])
    with pytest.raises(ValueError, match="fs must be positive"):
        zdomain.frequency_response(1, 1, 0, 0)
    with pytest.raises(ValueError, match="poles at z = 1"):
        zdomain.dc_gain(1, [1, -1.3, 0.3])
    with pytest.raises(ValueError, match=r"f must be in \[0, 5\]"):
        zdomain.sine_analysis_by_complex_sinusoid(1, 1, 6, 10)
    with pytest.raises(ValueError, match="as long as its input"):
        zdomain.sine_analysis_by_experiment(np.diff, 0.1)
