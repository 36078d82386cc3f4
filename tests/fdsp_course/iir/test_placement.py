import numpy as np
import pytest
import scipy.signal
from numpy.testing import assert_allclose

from fdsp_course import iir


def gain(system, f, fs):
    return abs(scipy.signal.freqz(*system, np.array(f, float), fs=fs)[1])


def test_example_7_1_resonator():
    b, a = iir.resonator(200, 6, 1200)
    assert_allclose(b, [0.015584755981, 0, -0.015584755981], rtol=1e-9)
    assert_allclose(a, [1, -0.984292036732, 0.968830813574], rtol=1e-10)
    assert_allclose(gain((b, a), [197.004, 203.051], 1200), 0.5**0.5, atol=1e-4)


def test_figure_7_11_comb():
    b, a = iir.comb(10, 1, 200)
    assert_allclose(b, [0.146428874799] + [0] * 10, rtol=1e-10)
    assert_allclose(a, [1] + [0] * 9 + [-0.853571125201], rtol=1e-10)
    assert_allclose(gain((b, a), [0.505], 200), 0.5**0.5, atol=5e-4)


@pytest.mark.parametrize("n", [1, 6, 11])
def test_combs_pass_or_remove_every_harmonic(n):
    harmonics = np.arange(n // 2 + 1) * 600 / n
    assert_allclose(gain(iir.comb(n, 2, 600), harmonics, 600), 1)
    assert_allclose(gain(iir.inverse_comb(n, 2, 600), harmonics, 600), 0, atol=1e-12)
    assert_allclose(gain(iir.inverse_comb(n, 2, 600), harmonics + 300 / n, 600), 1)


def test_a_comb_needs_a_whole_period():
    with pytest.raises(ValueError, match="n must be an integer"):
        iir.inverse_comb(1000 / 60, 1, 1000)
