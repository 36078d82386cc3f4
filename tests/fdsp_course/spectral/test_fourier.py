import numpy as np
import pytest
import scipy.signal
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from fdsp_course import spectral

signals = st.lists(st.integers(-9, 9), min_size=1, max_size=20).map(np.array)


def test_dtft_of_an_exponential():
    x = spectral.dtft(0.8 ** np.arange(200), [0, 1, 2, 4], 8)
    assert_allclose(abs(x), [5, 1.402165821552913, 0.7808688094430304, 0.5555555555555556])
    assert_allclose(np.angle(x[1:3]), [-0.916020997980377, -0.6747409422235526])


def test_closed_form_pairs():
    h = spectral.ideal_lowpass(range(4), 25, 100)
    assert_allclose(h, [0.5, 0.3183098861837907, 0, -0.1061032953945969], atol=1e-15)
    f = [-10, 0, 1.3, 5, 10, 27]
    assert_allclose(spectral.dtft(np.ones(7), f, 10, start=-3), spectral.pulse_spectrum(3, f, 10))


def test_band_energy_of_an_exponential_matches_the_integral():
    integral = 2 / np.pi * np.arctan(9 * np.tan(np.pi * np.array([0.1, 0.3]))) / (1 - 0.8**2)
    energy = spectral.band_energy(0.8 ** np.arange(200), 10, 30, 100)
    assert energy == pytest.approx(integral[1] - integral[0])


def test_four_point_example():
    x, bins = [3, -1, 0, 2], [4, 3 + 3j, 2, 3 - 3j]
    assert_allclose(spectral.dft(x), bins)
    assert_allclose(spectral.inverse_dft(bins), x, atol=1e-15)
    found = spectral.spectrum(x, 8)
    assert_allclose(found, [[0, 2, 4, 6], np.abs(bins), np.angle(bins), [4, 4.5, 1, 4.5]])
    assert_allclose(spectral.inverse_dft(found.power_density), [3.5, 0.75, -1, 0.75])


@given(signals, st.integers(-30, 30))
def test_dft_rules(x, delay):
    n, bins = x.size, spectral.dft(x)
    assert_allclose(spectral.dft_matrix(n) @ x, bins, atol=1e-10)
    assert_allclose(spectral.dtft(x, spectral.bin_frequencies(n, 3), 3), bins, atol=1e-10)
    assert_allclose(spectral.complete_spectrum(np.fft.rfft(x), n), bins, atol=1e-10)
    assert_allclose(spectral.delay_spectrum(bins, delay), np.fft.fft(np.roll(x, delay)), atol=1e-9)


@given(signals)
def test_parseval(x):
    assert spectral.band_energy(x, 0, 5, 10) == pytest.approx(x @ x)
    assert spectral.spectrum(x, n=32).power_density.mean() == pytest.approx(np.mean(x**2))


@pytest.mark.parametrize(
    ("n", "peak", "density"), [(256, 332, 39.491166632502754), (2048, 330.5, 64.12763773864376)]
)
def test_padding_improves_precision_only(n, peak, density):
    found = spectral.spectrum(np.cos(2 * np.pi * 330.5 * np.arange(256) / 1024), 1024, n=n)
    i = found.power_density[: n // 2].argmax()
    assert (found.f[i], found.power_density[i]) == pytest.approx((peak, density))
    assert spectral.frequency_limits(256, 1024, n=n) == (found.f[1], 4)


def test_running_average_response():
    _, gain, phase, _ = spectral.spectrum(np.ones(8) / 8, 200, n=1024)
    assert_allclose(gain[:193:64], [1, 0.6407288619353766, 0, 0.22499405578410395], atol=1e-15)
    assert phase[64] == pytest.approx(-1.3744467859455345)
    assert 128 + gain[128:512].argmax() == 184
    assert spectral.decibels(gain[184]) == pytest.approx(-12.797357951424429)
    assert_allclose(spectral.decibels(gain**2, power=True), spectral.decibels(gain))


@pytest.mark.parametrize(("b", "a"), [([1, 2, 3, 4, 5], [2, -1, 0.9]), ([1, -2, 3, -4], [1])])
@pytest.mark.parametrize("n", [1, 3, 40])
def test_truncation_bound_is_the_tail_sum(b, a, n):
    h = scipy.signal.lfilter(b, a, scipy.signal.unit_impulse(400))
    assert spectral.truncation_bound(b, a, n) == pytest.approx(abs(h[n:]).sum(), rel=1e-6)


def test_response_from_measurements():
    x = np.append(np.random.default_rng(0).normal(size=14), [0, 0])
    y = scipy.signal.lfilter([1, 2, 3], 1, x)
    assert_allclose(spectral.measured_response(x, y), np.fft.fft([1, 2, 3], 16))


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="none in bin 1"):
        spectral.measured_response([1, 1], [1, 2])
    with pytest.raises(ValueError, match="n must be an integer of at least 3"):
        spectral.dft([1, 2, 3], 2)
    with pytest.raises(ValueError, match="3 bins"):
        spectral.complete_spectrum([1, 2], 4)
    with pytest.raises(ValueError, match="8192"):
        spectral.dft_matrix(8193)
