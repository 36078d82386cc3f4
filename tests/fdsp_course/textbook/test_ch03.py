import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.signal import lfilter

from fdsp_course.textbook import f_idar, f_idarma, f_idma, f_spec


def test_identification_returns_coefficients_then_error():
    x = np.random.default_rng(0).uniform(-1, 1, 100)
    y = lfilter([2, -0.8, 0.64], [1, -1.2728, 0.81], x)
    a, error = f_idar(x, y, 2)
    assert (a[0], error) == pytest.approx((0.4409696555840867, 4.925638346886697))
    assert_allclose(np.hstack(f_idma(x, lfilter([1, 2], 1, x), 1)), [1, 2, 0], atol=1e-12)
    fitted = f_idarma(x, lfilter([3], [1, 0.5], x), 0, 1)
    assert_allclose(np.hstack(fitted), [3, 1, 0.5, 0], atol=1e-12)


def test_spectra_divide_by_the_padded_length():
    bins = np.array([4, 3 + 3j, 2, 3 - 3j])
    expected = [abs(bins), np.angle(bins), [4, 4.5, 1, 4.5], [0, 0.25, 0.5, 0.75]]
    assert_allclose(f_spec([3, -1, 0, 2]), expected)
    _, _, density, f = f_spec([3, -1, 0, 2], 8, 80)
    assert (density[0], f[1]) == (2, 10)
