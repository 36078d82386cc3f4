import numpy as np
import pytest
import scipy.signal
from pytest import approx

from fdsp_course import fir


def test_example_6_13():
    b = fir.quadrature_filter(
        lambda f: f >= 0.25,
        lambda f: np.pi * np.sin(6 * np.pi * f**2),
        150,
        1,
        window="blackman",
        floor=0.01,
    )
    f = np.array([0.1, 0.35, 0.4])
    residual = scipy.signal.freqz(b, 1, f, fs=1)[1] * np.exp(2j * np.pi * f * 150)
    assert b.size == 301
    assert abs(residual) == approx([0.009975, 0.985864, 0.960704], abs=2e-6)
    assert np.angle(residual) == approx([0.590621, 2.315019, 0.390242], abs=2e-6)


def test_delay_fit_unwraps_the_phase():
    f = np.linspace(0, 50, 101)
    fit = fir.fit_delay(f, np.angle(np.exp(-2j * np.pi * f * 0.073)), 100)
    assert fit[:2] == approx((0.073, 7))
    assert fit.residual_phase == approx(-2 * np.pi * f * 0.003)


@pytest.mark.parametrize(
    ("b", "a", "lag"),
    [([1, 0.4], [1, -0.3], 0), ([0, 0, 0.3, 1], [1], 3), ([0, -1, 0.2], [2, 0, 0.5], 1)],
)
def test_channel_and_equaliser_only_delay(b, a, lag):
    taps, delay = fir.equalizer(b, a, 100)
    assert delay == 100 + lag
    assert scipy.signal.lfilter(b, a, taps) == approx(np.eye(201)[delay], abs=0.01)


def test_equaliser_reports_what_it_cannot_undo():
    with pytest.raises(ValueError, match="unit circle"):
        fir.equalizer([1, -1, 1], [1], 20)
    with pytest.warns(fir.DesignWarning, match="raise m"):
        fir.equalizer([1, 0, 0, 0, 0.95], [1], 6)


def test_order_must_be_even():
    with pytest.raises(ValueError, match="m must be even"):
        fir.quadrature_filter(np.ones_like, np.zeros_like, 7, 1)
