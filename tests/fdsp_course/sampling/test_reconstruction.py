import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from fdsp_course import sampling


def test_example_1_4():
    h = sampling.ideal_lowpass_impulse([0, 0.0025, 0.005], 100)
    assert_allclose(h, [200, 400 / np.pi, 0], atol=1e-12)


def test_a_truncated_sinc_sum():
    x = np.cos(2 * np.pi * np.arange(-50, 51) / 8)
    assert sampling.sinc_interpolate(x, 8, 0.3, start=-50) == approx(-0.30889642215783886, 1e-12)


def test_interpolation_passes_through_the_samples_of_a_long_signal():
    x = np.random.default_rng(0).normal(size=700)
    assert_allclose(sampling.sinc_interpolate(x, 30, np.arange(700) / 30), x, atol=1e-11)


@pytest.mark.parametrize("fs", [49, 100, 44100, 0.3])
def test_the_hold_changes_exactly_at_each_sample_time(fs):
    k = np.arange(2000)
    for t in (k / fs, k * (1 / fs), (k + 0.999) / fs):
        assert sampling.zero_order_hold(k, fs, t).tolist() == k.tolist()
    assert sampling.zero_order_hold([1], fs, [-1e30, 1e30]).tolist() == [0, 0]


def test_hold_response():
    f = np.array([2, 4, 6])
    h, s = sampling.hold_response(f, 8), 2j * np.pi * f
    assert_allclose(8 * abs(h), [0.9003163161571061, 0.6366197723675814, 0.3001054387190354])
    assert_allclose(h, (1 - np.exp(-s / 8)) / s)
