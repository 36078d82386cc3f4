import numpy as np
import pytest
import scipy.signal
from numpy.testing import assert_allclose

from fdsp_course import textbook as book

AP, AS = 0.44552789422304506, 26.020599913279625  # both ripples 0.05
X = np.random.default_rng(0).normal(size=40)


def assert_same_filter(ours, theirs):
    for mine, expected in zip(ours, theirs, strict=True):
        assert_allclose(mine, expected, rtol=1e-9, atol=1e-12)


def test_pole_placement():
    assert_allclose(book.f_iirres(200, 6, 1200)[0][0], 0.015584755981, rtol=1e-9)
    r = 1 - np.pi / 200
    assert_allclose(book.f_iirnotch(200, 6, 1200)[0], (1 - r + r**2) * np.array([1, -1, 1]))
    assert_allclose(book.f_iircomb(10, 1, 200)[0][0], 0.146428874799)
    assert_allclose(book.f_iirinv(10, 1, 200)[0][0], (1 + 0.853571125201) / 2)


def test_analog_designs():
    spec, w = (1000, 2000, 0.05, 0.05), 2000 * np.pi
    assert_same_filter(book.f_butters(*spec), scipy.signal.butter(6, 1.2037516153 * w, analog=True))
    assert_same_filter(book.f_cheby1s(*spec), scipy.signal.cheby1(4, AP, w, analog=True))
    assert_same_filter(book.f_cheby2s(*spec, 3), scipy.signal.cheby2(3, AS, 2 * w, analog=True))
    assert_same_filter(book.f_elliptics(*spec), scipy.signal.ellip(3, AP, AS, w, analog=True))


def test_transformations():
    b, a, w = [2], [1, 3, 2], 2 * np.pi
    assert_same_filter(book.f_bilin(b, a, 10), scipy.signal.bilinear(b, a, 10))
    assert_same_filter(book.f_low2lows(b, a, 3), scipy.signal.lp2lp(b, a, 3 * w))
    assert_same_filter(book.f_low2highs(b, a, 3), scipy.signal.lp2hp(b, a, 3 * w))
    assert_same_filter(book.f_low2bps(b, a, 1, 4), scipy.signal.lp2bp(b, a, 2 * w, 3 * w))
    assert_same_filter(book.f_low2bss(b, a, 1, 4), scipy.signal.lp2bs(b, a, 2 * w, 3 * w))


def test_digital_designs():
    assert_allclose(
        book.f_butterz(2.5, 7.5, 0.1, 0.1, 0, 20)[1], [1, -0.58811613587, 0.23339207499]
    )
    expected = scipy.signal.cheby1(3, AP, [20, 30], "bandpass", fs=100)
    assert_same_filter(book.f_cheby1z([20, 30], [10, 40], 0.05, 0.05, 2, 100, 6), expected)
    expected = scipy.signal.cheby2(2, AS, [20, 30], "bandstop", fs=100)
    assert_same_filter(book.f_cheby2z([10, 40], [20, 30], 0.05, 0.05, 3, 100, 4), expected)
    expected = scipy.signal.ellip(6, AP, AS, 42, "highpass", fs=200)
    assert_same_filter(book.f_ellipticz(42, 40, 0.05, 0.05, 1, 200), expected)


def test_order_estimates():
    estimates = [
        getattr(scipy.signal, f"{name}ord") for name in ("butt", "cheb1", "cheb2", "ellip")
    ]
    expected = [estimate(42, 40, AP, AS, fs=200)[0] for estimate in estimates]
    assert [book.f_orderz(42, 40, 0.05, 0.05, 1, 200, proto) for proto in range(4)] == expected


@pytest.mark.parametrize("columns", [2, 3])
def test_parallel_form_with_either_width(columns):
    b, a = [2, 0, 0, 2, 0], [1, 0.5, -0.37, -0.361, -0.14]
    B, A, R0 = book.f_parallel(b, a)
    assert_allclose(book.f_filtpar(B[:, :columns], A, R0, X), scipy.signal.lfilter(b, a, X))


def test_example_3_23_frequency_grid():
    H, f = book.f_freqz([0, 1, 1], [1, 0, 0.64], 4, 2000)
    assert f.tolist() == [0, 250, 500, 750, 1000]
    assert_allclose(H[[0, 2, 4]], [2 / 1.64, (-1 - 1j) / 0.36, 0], atol=1e-12)
    assert book.f_freqz([1], [1], 2)[1].tolist() == [0, 0.25, 0.5]


@pytest.mark.parametrize("realize", [0, 1, 2])
@pytest.mark.parametrize(("b", "a"), [([2, 1, 0.4, 0.3], [1]), ([1, 2, 1], [2, -1, 0.6]), (3, 2)])
def test_without_bits_every_structure_is_the_filter(b, a, realize):
    assert_allclose(book.f_filter1(b, a, X, None, realize), scipy.signal.lfilter(b, a, X))
    h, k = book.f_impulse(b, a, 5, realize=realize)
    assert k.tolist() == [0, 1, 2, 3, 4]
    assert_allclose(h, scipy.signal.lfilter(b, a, [1.0, 0, 0, 0, 0]), atol=1e-14)
    H, f = book.f_freqz(b, a, 8, 100, realize=realize)
    assert_allclose(f, np.arange(9) * 6.25)
    assert_allclose(H, scipy.signal.freqz(b, a, f, fs=100)[1], atol=1e-14)


@pytest.mark.parametrize(
    ("b", "a", "realize", "rounded_b", "rounded_a"),
    [
        ([0.3, 0.21], [1, -0.45], 0, [0.25, 0.25], [1, -0.5]),
        # 0.3 (1 + 0.7/z)/(1 - 0.45/z), with steps of 1/16 for the gain and 1/8 for the rest.
        ([0.3, 0.21], [1, -0.45], 1, [0.3125, 0.3125 * 0.75], [1, -0.5]),
        # -0.467 + 0.767/(1 - 0.45/z) becomes -0.5 + 0.75/(1 - 0.5/z).
        ([0.3, 0.21], [1, -0.45], 2, [0.25, 0.25], [1, -0.5]),
        # K = (0.7, 0.3) becomes (0.75, 0.25).
        ([1, 0.91, 0.3], [1], 2, [1, 0.75 * 1.25, 0.25], [1]),
    ],
)
def test_four_bits_round_the_structures_own_coefficients(b, a, realize, rounded_b, rounded_a):
    rounded = rounded_b, rounded_a
    assert_allclose(book.f_filter(b, a, X, 4, realize), scipy.signal.lfilter(*rounded, X))
    h, _ = book.f_impulse(b, a, 3, 4, realize)
    assert_allclose(h, scipy.signal.lfilter(*rounded, [1.0, 0, 0]))
    H, f = book.f_freqz(b, a, 8, 2, 4, realize)
    assert_allclose(H, scipy.signal.freqz(*rounded, f, fs=2)[1], atol=1e-14)


def test_case_study_5_1_at_ten_bits():
    b, a = book.f_ellipticz(42, 40, 0.05, 0.05, 1, 200)
    rounded = [28, -82, 156, -185, 156, -82, 28], [128, -96, 264, -92, 142, -10, 21]
    assert_allclose(book.f_filter1(b, a, X, 10), scipy.signal.lfilter(*rounded, X))


def test_sound():
    assert_allclose(book.f_string([1], 740, 0.999, 44100), [0.827160493827 / 2])
    y, n = book.f_reverb(scipy.signal.unit_impulse(401), 8000)
    assert n == 3134
    assert_allclose(y[400], 0.581)


def test_unknown_codes_are_refused():
    with pytest.raises(ValueError, match="ftype must be an integer from 0 to 3"):
        book.f_butterz(1, 2, 0.1, 0.1, -1, 10)
    with pytest.raises(ValueError, match="realize must be an integer from 0 to 2"):
        book.f_filter1([1], [1], X, 8, 3)
