import numpy as np
import pytest
import scipy.signal
from pytest import approx

from fdsp_course import adaptive, filters, fir, systems

F = np.linspace(0, 50, 101)


def response(system, f=F):
    return scipy.signal.freqz(*system, np.array(f, float, ndmin=1), fs=100)[1]


@pytest.mark.parametrize(
    ("width", "r", "c"),
    [
        (0.4, 0.9874336293856408, 0.9937168146928204),
        (0.2, 0.9937168146928204, 0.9968584073464102),
        (0.1, 0.9968584073464102, 0.9984292036732051),
    ],
)
def test_dc_notch_of_example_5_8(width, r, c):
    assert np.ravel(filters.notch(0, width, 100)) == approx([c, -c, 1, -r], rel=1e-12)


def test_true_width_of_the_dc_notch():
    assert abs(response(filters.notch(0, 0.4, 100), 0.40252380119691417 / 2)) ** 2 == approx(0.5)


@pytest.mark.parametrize("f0", [0, 50])
def test_first_order_notch_and_resonator_are_complementary(f0):
    notch, resonator = response(filters.notch(f0, 2, 100)), response(filters.resonator(f0, 2, 100))
    assert notch + resonator == approx(1)
    assert abs(notch) ** 2 + abs(resonator) ** 2 == approx(1)


@pytest.mark.parametrize("f0", [7, 25, 41.5])
def test_gains_and_widths(f0):
    notch, resonator = filters.notch(f0, 0.1, 100), filters.resonator(f0, 0.1, 100)
    assert abs(response(notch, [0, f0])) == approx([1, 0], abs=1e-10)
    assert abs(response(resonator, [0, f0, 50])) == approx([0, 1, 0])
    for system in (notch, resonator):
        assert abs(response(system, [f0 - 0.05, f0 + 0.05])) ** 2 == approx(0.5, abs=0.01)


def test_series_multiplies_and_parallel_adds():
    parts = [filters.notch(0, 3, 100), filters.resonator(20, 3, 100), ([1, 2, 3, 4], [2])]
    each = np.array([response(part) for part in parts])
    assert response(filters.series(parts)) == approx(each.prod(axis=0))
    assert response(filters.parallel(parts)) == approx(each.sum(axis=0))
    with pytest.raises(ValueError, match="pairs"):
        filters.series(filters.notch(0, 3, 100))


def test_chebyshev_polynomials_give_harmonics():
    t = np.linspace(0, 3, 12).reshape(3, 4)
    for n in range(1, 9):
        assert filters.chebyshev_polynomial(np.cos(t), n) == approx(np.cos(n * t))
        second = filters.chebyshev_polynomial(np.cos(t), n - 1, kind="second")
        assert np.sin(t) * second == approx(np.sin(n * t))


def test_oscillator_holds_its_phase():
    angle = 2 * np.pi * 0.0371 * np.arange(20_000)
    error = np.array(filters.oscillator(3.71, 100, angle.size)) - [np.cos(angle), np.sin(angle)]
    assert abs(error).max() < 1e-10


def test_waveform_is_its_fourier_series():
    t = 2 * np.pi * 0.07 * np.arange(50)
    expected = 0.5 + np.cos(t) - 2 * np.cos(2 * t) + 3 * np.sin(t) + 0.25 * np.sin(3 * t)
    assert filters.periodic_waveform([0.5, 1, -2], [3, 0, 0.25], 7, 100, 50) == approx(expected)
    with pytest.raises(ValueError, match="harmonic 3"):
        filters.periodic_waveform([0], [3, 0, 0.25], 20, 100, 50)


def test_half_band_signal_keeps_the_positive_frequency():
    k = np.arange(200)
    y = filters.half_band_signal(np.cos(1.1 * k), fir.hilbert_transformer(60, window="blackman"))
    assert y[60:] == approx(np.exp(1.1j * (k[60:] - 30)), abs=1e-3)
    with pytest.raises(ValueError, match="even order"):
        filters.half_band_signal(k, fir.hilbert_transformer(11))


def test_narrowband_factor_of_example_5_10():
    assert filters.narrowband_factor(25, 1000) == 10
    assert filters.narrowband_factor(100, 1000) == 3


def test_complementary_bank_gives_back_its_input():
    bank = [filters.notch(0, 5, 100), filters.resonator(0, 5, 100)]
    x = np.random.default_rng(0).normal(size=30)
    assert filters.synthesis_bank([([1], [1])] * 2, filters.analysis_bank(bank, x)) == approx(x)
    with pytest.raises(ValueError, match="same length"):
        filters.synthesis_bank(bank, [x, x[1:]])


def test_multiplexed_channels_come_back_delayed():
    signals = np.cos(np.outer([0.1, 0.2, 0.3], np.arange(200)))
    x = filters.frequency_multiplex(signals, 25, 100)
    lowpass = fir.windowed_lowpass(60, 12.5, 100, window="blackman")
    recovered = filters.frequency_demultiplex(x, 3, 25, 100, lowpass)
    assert recovered[:, 60:] == approx(signals[:, 30:-30], abs=1e-3)
    with pytest.raises(ValueError, match="3 channels"):
        filters.frequency_multiplex(signals, 40, 100)


def test_lms_identifies_the_plant_of_example_5_11():
    b, a = [2, 0, -1.62], [1, -0.8, 0.52]
    h = [2, 1.6, -1.38, -1.936, -0.8312, 0.34176, 0.705632, 0.3867904, -0.05749632]
    h += [-0.247128064, -0.1678043648, -0.00573689856, 0.082668750848]
    assert systems.impulse_response(b, a, 13) == approx(h)
    x = np.random.default_rng(0).uniform(-1, 1, 1000)
    assert adaptive.lms(x, systems.filter_signal(b, a, x), 12, 0.01).weights == approx(h, abs=0.02)
