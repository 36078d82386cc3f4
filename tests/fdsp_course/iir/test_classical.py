import numpy as np
import pytest
import scipy.signal
from numpy.testing import assert_allclose

from fdsp_course import iir

SPEC = 1000, 2000, 0.05, 0.05  # Example 7.4
SCIPY_ORDER = {
    "butterworth": scipy.signal.buttord,
    "chebyshev1": scipy.signal.cheb1ord,
    "chebyshev2": scipy.signal.cheb2ord,
    "elliptic": scipy.signal.ellipord,
}


def test_example_7_4_butterworth_order_and_cutoffs():
    assert iir.selectivity(1000, 2000) == 0.5
    assert_allclose(iir.discrimination(0.05, 0.05), 0.0164547866136, rtol=1e-10)
    assert_allclose(iir.fractional_order("butterworth", *SPEC), 5.92534887212, rtol=1e-10)
    assert iir.analog_order("butterworth", *SPEC) == 6
    assert_allclose(iir.butterworth_cutoffs(*SPEC), [1203.75161530, 1214.17770600], rtol=1e-10)


def test_example_7_5_third_order_butterworth():
    b, a = iir.transform_analog(iir.prototype("butterworth", 3), "lowpass", 10).transfer_function()
    assert_allclose(b, [248050.213442], rtol=1e-10)
    assert_allclose(a, [1, 125.663706144, 7895.68352087, 248050.213442], rtol=1e-10)


def test_example_7_7_elliptic():
    assert_allclose(iir.fractional_order("elliptic", *SPEC), 2.73375296415, rtol=1e-10)
    lowpass = iir.analog_lowpass("elliptic", *SPEC)
    assert_allclose(np.sort(lowpass.zeros.imag), [-12198.4944298, 12198.4944298])
    pair = -1623.40822634 + 6614.34357547j
    assert_allclose(np.sort(lowpass.poles), [-4717.29202206, pair.conjugate(), pair])
    assert_allclose(lowpass.gain, 1470.47556937)
    before, after = abs(lowpass.response([1722.2, 1722.4]))
    assert before > 0.05 > after


def test_chebyshev_prototypes():
    b, a = iir.prototype("chebyshev1", 2, passband_ripple=0.1).transfer_function()
    assert_allclose([*b, *a], [1.032370802418, 1, 1.137610363308, 1.147078669353], rtol=1e-10)
    b, a = iir.prototype("chebyshev2", 3, stopband_ripple=0.1).transfer_function()
    assert_allclose(b, [0.301511344578, 0, 0.402015126104], atol=1e-11)
    assert_allclose(a, [1, 1.405383576505, 0.9420969531, 0.402015126104], atol=1e-10)


@pytest.mark.parametrize("n", [1, 2, 5, 8])
def test_magnitudes_follow_the_closed_forms(n):
    f = np.linspace(10, 5000, 50)
    t = np.polynomial.Chebyshev.basis(n)
    passing, stopping = 0.95**-2 - 1, 0.05**2 / (1 - 0.05**2)
    squared = {
        "butterworth": 1 / (1 + passing * (f / 1000) ** (2 * n)),
        "chebyshev1": 1 / (1 + passing * t(f / 1000) ** 2),
        "chebyshev2": stopping * t(2000 / f) ** 2 / (1 + stopping * t(2000 / f) ** 2),
    }
    for family, expected in squared.items():
        lowpass = iir.analog_lowpass(family, *SPEC, order=n)
        assert_allclose(abs(lowpass.response(f)) ** 2, expected, rtol=1e-9)
        assert lowpass.response(0).real > 0.949
        assert (lowpass.poles.real < 0).all()


@pytest.mark.parametrize("family", SCIPY_ORDER)
def test_orders_agree_with_scipy(family):
    rng = np.random.default_rng(1)
    for stop, dp, ds in 10 ** rng.uniform([0.02, -4, -6], [1, -0.7, -0.7], (30, 3)):
        decibels = -20 * np.log10([1 - dp, ds])
        expected, _ = SCIPY_ORDER[family](1, stop, *decibels, analog=True)
        assert iir.analog_order(family, 1, stop, dp, ds) == expected


@pytest.mark.parametrize("n", range(1, 9))
def test_a_specification_met_exactly_needs_no_extra_order(n):
    assert iir.analog_order("butterworth", 1, 3, 1 - 0.5**0.5, (1 + 9**n) ** -0.5) == n


@pytest.mark.parametrize(("dp", "ds"), [(0.05, 0.05), (0.01, 1e-4), (0.3, 0.3)])
def test_the_highest_elliptic_order_on_offer_is_still_equiripple(dp, ds):
    n = iir.analog_order("elliptic", 1, 1 + 1e-8, dp, ds)
    lowpass = iir.analog_lowpass("elliptic", 1, 2, dp, ds, order=n)
    offsets = np.logspace(-8, 0, 2000)
    passed, stopped = abs(lowpass.response(1 - offsets)), abs(lowpass.response(1 + offsets))
    assert_allclose([passed.min(), passed.max(), stopped.max()], [1 - dp, 1, ds], rtol=1e-5)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: iir.analog_lowpass("bessel", *SPEC), "family must be one of"),
        (lambda: iir.analog_lowpass("elliptic", 2, 1, 0.1, 0.1), "above pass_edge"),
        (lambda: iir.analog_lowpass("elliptic", 1, 2, 1, 40), "passband_ripple must be in"),
        (lambda: iir.analog_lowpass("elliptic", 1, 2, 0.6, 0.5), "below 1 - passband_ripple"),
        (lambda: iir.analog_lowpass("butterworth", 1, 1.0001, 0.1, 0.1), "widen the transition"),
        (lambda: iir.analog_lowpass("butterworth", *SPEC, order=150), "double precision"),
        (lambda: iir.analog_lowpass("elliptic", *SPEC, order=60), r"at most \d+ for an elliptic"),
        (lambda: iir.prototype("chebyshev1", 3), "passband_ripple"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
