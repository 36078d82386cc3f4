import numpy as np
import pytest
import scipy.signal
from numpy.testing import assert_allclose

from fdsp_course import iir

EDGES = {"lowpass": 0.2, "highpass": 0.2, "bandpass": (0.2, 0.33), "bandstop": (0.2, 0.33)}
ELLIPTIC = iir.prototype("elliptic", 3, passband_ripple=0.1, stopband_ripple=0.05)
analog = iir.AnalogFilter.from_polynomials


@pytest.mark.parametrize("band_type", EDGES)
def test_analog_transformations_are_the_substitutions(band_type):
    f = np.linspace(0.01, 1, 40)
    s, w0, w1 = 2j * np.pi * f, 2 * np.pi * 0.2, 2 * np.pi * 0.33
    band = (s**2 + w0 * w1) / ((w1 - w0) * s)
    d = {"lowpass": s / w0, "highpass": w0 / s, "bandpass": band, "bandstop": 1 / band}[band_type]
    b, a = ELLIPTIC.transfer_function()
    result = iir.transform_analog(ELLIPTIC, band_type, EDGES[band_type])
    assert_allclose(result.response(f), np.polyval(b, d) / np.polyval(a, d), rtol=1e-9)


@pytest.mark.parametrize("band_type", EDGES)
def test_digital_transformations_move_the_cutoff(band_type):
    lowpass = iir.DigitalFilter(*scipy.signal.butter(3, 0.1, fs=1, output="zpk"))
    result = iir.transform_digital(lowpass, 0.1, band_type, EDGES[band_type], 1)
    assert_allclose(abs(result.response(EDGES[band_type], 1)), 0.707106781187, rtol=1e-10)


@pytest.mark.parametrize("band_type", EDGES)
@pytest.mark.parametrize("order", [1, 4, 7])
def test_digital_transformations_equal_a_direct_design(band_type, order):
    edges = 1000 * np.array(EDGES[band_type])
    lowpass = iir.DigitalFilter(*scipy.signal.ellip(order, 1, 50, 130, fs=1000, output="zpk"))
    expected = scipy.signal.ellip(order, 1, 50, edges, band_type, fs=1000, output="sos")
    x = np.random.default_rng(0).normal(size=60)
    result = iir.transform_digital(lowpass, 130, band_type, edges, 1000)
    assert_allclose(result.filter(x), scipy.signal.sosfilt(expected, x), atol=1e-10)


@pytest.mark.parametrize("edge", [0.1, 0.3])
def test_a_digital_transformation_keeps_a_delay(edge):
    delayed = iir.DigitalFilter(np.array([]), np.array([0.5]), 0.5)
    result = iir.transform_digital(delayed, 0.1, "lowpass", edge, 1)
    assert_allclose(result.response([0, edge], 1), delayed.response([0, 0.1], 1))


def test_bilinear_gives_the_analog_response_at_prewarped_frequencies():
    f = np.linspace(0, 0.99, 30)
    assert_allclose(iir.bilinear(ELLIPTIC, 2).response(f, 2), ELLIPTIC.response(iir.prewarp(f, 2)))
    assert_allclose(iir.warp(iir.prewarp(f, 2), 2), f)


@pytest.mark.parametrize("fs", [5, 48000])
@pytest.mark.parametrize(
    ("b", "a", "ha"),
    [
        ([3], [1, 2], lambda t: 3 * np.exp(-2 * t)),
        ([1], [1, 2, 1], lambda t: t * np.exp(-t)),
        ([1], [1, 3, 3, 1], lambda t: t**2 / 2 * np.exp(-t)),
        ([1, 1], [1, 2, 10], lambda t: np.exp(-t) * np.cos(3 * t)),
        ([1], [1, 0], np.ones_like),
    ],
)
def test_impulse_invariance_samples_the_impulse_response(b, a, ha, fs):
    result = iir.impulse_invariant(analog(b, a), fs)
    impulse, expected = scipy.signal.unit_impulse(30), ha(np.arange(30) / fs)
    assert_allclose(result.filter(impulse), expected, rtol=1e-8)
    direct = scipy.signal.lfilter(*result.transfer_function(check=False), impulse)
    assert_allclose(direct, expected, rtol=1e-8)


def test_matched_z():
    pole = np.exp(-0.2)
    b, a = iir.matched_z(analog([-6], [1, 2]), 10).transfer_function()
    assert_allclose([b, a], [[-1.5 * (1 - pole)] * 2, [1, -pole]])
    highpass = analog([1, 0], [1, 2])
    result = iir.matched_z(highpass, 10, match_at=4)
    assert_allclose(abs(result.response(4, 10)), abs(highpass.response(4)))


def test_an_integrator_can_be_multiplied_out():
    assert_allclose(iir.bilinear(analog([1], [1, 0]), 1).transfer_function(), [[0.5, 0.5], [1, -1]])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: iir.prewarp(10, 20), "below fs/2"),
        (lambda: iir.bilinear(analog([1, 0], [1]), 1), "number of zeros"),
        (lambda: iir.bilinear(analog([1], [1, -2]), 1), "maps to infinity"),
        (lambda: iir.impulse_invariant(analog([1, 0], [1, 1]), 1), "number of zeros"),
        (lambda: iir.matched_z(analog([1, 0], [1, 2]), 10), "match_at"),
        (lambda: iir.matched_z(analog([1], [1, 2]), 10, match_at=5), "match_at"),
        (lambda: iir.transform_analog(ELLIPTIC, "bandpass", 3), "pair"),
        (lambda: iir.transform_analog(ELLIPTIC, "notch", 3), "band_type"),
        (lambda: analog([1], [0, 0]), "a must be a non-zero polynomial"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
