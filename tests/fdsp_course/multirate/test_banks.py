import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.signal import freqz, lfilter

from fdsp_course import fir, multirate


def gain(b, f):
    return abs(freqz(b, worN=np.array(f, dtype=float), fs=1)[1])


def test_narrowband_example_8_5():
    f = np.linspace(0.025, 0.0375, 501)
    single = gain(multirate.converter_filter(1, 16, 240, design="blackman"), f)
    triple = abs(multirate.narrowband_response(f, 1 / 32, 1, 80))
    assert_allclose([single[250], triple[250]], [0.499994730988, 0.499006273966])
    edges = [np.interp([-0.9, -0.1], -gains, f) for gains in (single, triple)]
    assert_allclose(edges, [[0.02631, 0.03619], [0.02939, 0.03310]], atol=1e-5)


def test_narrowband_lowpass_passes_one_tone_late_and_stops_its_neighbour():
    k = np.arange(1003)
    x = np.cos(2 * np.pi * 0.025 * k) + np.cos(2 * np.pi * 0.038 * k)
    y = multirate.narrowband_lowpass(x, 1, 32, 80)
    assert_allclose(y[800:], np.cos(2 * np.pi * 0.025 * (k[800:] - 400)), atol=1e-3)


def test_narrowband_factor():
    assert [multirate.narrowband_factor(*pair) for pair in [(0.1, 1.2), (3, 100)]] == [3, 8]
    with pytest.raises(ValueError, match="f0 must be in"):
        multirate.narrowband_factor(30, 100)


def test_multiplexing_example_8_6():
    b = multirate.converter_filter(1, 4, 120, design="blackman")
    x = multirate.dft_synthesis(multirate.example_subsignals(64), b)
    assert len(x) == 256
    assert_allclose(x[60:62], [1.21834856875, 0.00513343500336 - 0.0897225072438j])


@pytest.mark.parametrize("channel_delay", [0, 1])
def test_analysis_undoes_synthesis(channel_delay):
    def tones(k):
        return np.cos(np.outer([0.2, 0.5, 0.9], k))

    k, b = np.arange(100), multirate.converter_filter(1, 3, 90, design="blackman")
    x = np.roll(multirate.dft_synthesis(tones(k), b), channel_delay)
    turn = np.exp(-2j * np.pi * np.arange(3) * channel_delay / 3)[:, None]
    expected = turn * tones(k - (90 + channel_delay) / 3)
    assert_allclose(multirate.dft_analysis(x, b, 3)[:, 61:], expected[:, 61:], atol=1e-3)


def test_complex_bandpass_is_one_sided():
    b = multirate.shift_frequency(multirate.converter_filter(1, 8, 80), 20, 100)
    assert_allclose(gain(b, [0.2, -0.2]), [1, 0], atol=0.005)


def test_qmf_example_8_7():
    bank = multirate.qmf_bank([1, 1])
    assert np.array(bank).tolist() == [[1, 1], [1, -1], [1, 1], [-1, 1]]
    y = multirate.qmf_synthesis(*multirate.qmf_analysis([3, 1, 4, 1], bank), bank)
    assert y.tolist() == [0, 6, 2, 8]


def test_qmf_example_8_8_has_a_null_because_its_order_is_even():
    with pytest.warns(fir.DesignWarning, match="null at fs/4"):
        bank = multirate.qmf_bank(multirate.qmf_lowpass(80))
    f = [0, 0.1, 0.2, 0.24, 0.25]
    power = (gain(bank.f0, f) ** 2 + gain(bank.f1, f) ** 2) / 2
    assert_allclose(power, [0.998750902768, 0.998486641304, 0.997376323722, 0.770051096726, 0.5])
    overall, alias = multirate.qmf_response(bank)
    expected = [0.998750121670, 0.998485494440, 0.997372872823, 0.734916453382, 0]
    assert_allclose(gain(overall, f), expected, atol=1e-11)
    assert_allclose(alias, 0, atol=1e-15)
    odd = multirate.qmf_response(multirate.qmf_bank(multirate.qmf_lowpass(81))).overall
    assert_allclose(gain(odd, [0.25]), 0.50062126015)


@pytest.mark.parametrize(
    ("window", "ripple"), [("hann", 0.02), ("hamming", 0.01), ("blackman", 0.002)]
)
def test_flattened_bank_is_nearly_a_delay(window, ripple):
    bank = multirate.qmf_bank(multirate.qmf_lowpass(47, window=window, flatten=True))
    w, h = freqz(multirate.qmf_response(bank).overall)
    assert_allclose(h, np.exp(-47j * w), atol=ripple)


def test_qmf_response_describes_any_bank():
    rng = np.random.default_rng(0)
    bank, x = multirate.QmfBank(*(rng.normal(size=n) for n in (3, 4, 2, 6))), rng.normal(size=30)
    h, d = multirate.qmf_response(bank)
    expected = lfilter(h, 1, x) + lfilter(d, 1, x * (-1) ** np.arange(30))
    assert_allclose(multirate.qmf_synthesis(*multirate.qmf_analysis(x, bank), bank), expected)
