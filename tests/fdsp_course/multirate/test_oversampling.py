import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad
from scipy.signal import butter, freqs, freqz

from fdsp_course import multirate


def test_sigma_delta_example_8_10():
    x = 8 * np.cos(2 * np.pi * np.arange(8192) / 128)
    stream = multirate.sigma_delta_modulate(x, 10)
    assert stream[:16].tolist() == [10 if sign == "+" else -10 for sign in "++++-+++++++-+++"]
    assert np.sum(stream[:128] > 0) == 64
    kept = np.fft.rfft(stream)[:65]
    error = np.fft.irfft(kept, 8192) - x
    # On paper u is 0 at k = 64, 192, ..., so the last bit of the platform's cosine decides those
    # 64 outputs. The tolerances span what that does to the figures.
    assert_allclose(abs(kept[64]) / 4096, 7.97332524127, rtol=1e-4)
    assert_allclose([np.mean(error**2), abs(error).max()], [3.8985e-4, 0.03831], rtol=0.2)


def test_sigma_delta_is_the_signal_plus_differenced_bounded_noise():
    x = np.random.default_rng(0).integers(-63, 64, 2000) / 256
    stream = multirate.sigma_delta_modulate(x, 1)
    u = np.cumsum(x) - np.cumsum(stream) + stream
    assert stream.tolist() == np.where(u >= 0, 1, -1).tolist()
    assert abs(stream - u).max() <= 1


def test_sigma_delta_counts_zero_as_positive():
    assert multirate.sigma_delta_modulate([0, 0, 0, 0], 2).tolist() == [2, -2, 2, -2]


def test_table_8_1():
    assert multirate.bits_saved(64) == 3
    assert_allclose(multirate.bits_saved(64, shaping="sigma_delta"), 8.14098512089)
    shapings = "sigma_delta", "sigma_delta_exact"
    factors = [multirate.inband_noise_factor(64, shaping=shaping) for shaping in shapings]
    assert_allclose(factors, [1.25498509739e-5, 1.25483390725e-5])


@pytest.mark.parametrize("ratio", [1, 5, 10**7])
def test_exact_noise_factor_is_the_integral_of_the_density(ratio):
    inband = 2 * quad(multirate.shaped_noise_density, 0, 0.5 / ratio, args=(1, np.sqrt(12)))[0]
    assert_allclose(multirate.inband_noise_factor(ratio, shaping="sigma_delta_exact"), inband)


def test_oversampling_divides_the_noise_power():
    x, b = np.random.default_rng(0).uniform(-1, 1, 40000), multirate.converter_filter(1, 4, 200)
    noise = multirate.oversampling_adc(x, b, 4, 6, 2) - multirate.decimate(x, b, 4)
    assert_allclose(np.mean(noise**2), (2 / 32) ** 2 / 12 / 4, rtol=0.06)


@pytest.mark.parametrize("order", [1, 2, 5])
def test_ratio_is_the_least_that_meets_the_aliasing_factor(order):
    for ratio in range(1, 40):
        eps = multirate.aliasing_factor(ratio, order)
        assert_allclose(eps, (1 + ratio ** (2 * order)) ** -0.5)
        assert multirate.oversampling_ratio(eps, order) == ratio
        assert multirate.oversampling_ratio(eps * 0.9999, order) == ratio + 1


def test_dac_example_8_11():
    assert multirate.oversampling_ratio(0.05, 1) == 20
    gains = multirate.dac_equalizer_gain([25, -50, 51], 100, 20, 1)
    assert_allclose(gains, [1.11832139861, 1.41566853943, 0])
    assert_allclose(multirate.dac_equalizer_gain(50, 100, 20, 0), 1.00102882414)


def test_equalizer_flattens_the_whole_dac():
    f = np.linspace(0, 0.45, 20)
    digital = freqz(multirate.dac_equalizer_filter(3, 2, 300), worN=f, fs=3)[1] / 3
    analog = freqs(*butter(2, 0.5, analog=True), worN=f)[1]
    assert_allclose(abs(digital * np.sinc(f / 3) * analog), 1, atol=0.005)
