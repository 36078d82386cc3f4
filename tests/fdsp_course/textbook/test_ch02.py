import numpy as np
from numpy.testing import assert_allclose
from pytest import approx

from fdsp_course import textbook as book


def test_example_2_9_begins_with_the_initial_condition():
    b, a, x = [2, 1], [1, -0.6, 0.05], 0.8 ** np.arange(1, 7)
    expected = [2, 3, 3.3, 3.91, 3.845, 3.4427, 2.93833, 2.442831]
    assert_allclose(book.f_filter0(b, a, x, [3, 2]), expected)
    assert_allclose(book.f_filter0(b, a, x), [1.6, 3.04, 3.408, 3.224, 2.82896, 2.388144])


def test_convolution_codes():
    h, x = [2, -1, 6], [5, 3, -4]
    assert_allclose(book.f_conv(h, x, 1), [32, -23, 19])
    assert_allclose(book.f_conv(h, x), [10, 1, 19, 22, -24])
    assert_allclose(book.f_blockconv(h, x), [10, 1, 19, 22, -24])


def test_correlation_codes():
    y, x = [2, -1, 6], [5, 3, -4]
    assert_allclose(book.f_corr(y, x), [-17 / 3, 13 / 3, 10])
    assert_allclose(book.f_corr(y, x, 1, 0), [-17 / 3, 5 / 3, 40 / 3])
    assert_allclose(book.f_corr(y, x, 0, 1), np.array([-17, 13, 30]) / np.sqrt(41 * 50))


def test_f_corrcoef_removes_the_means():
    assert book.f_corrcoef([11, 12, 13], [1, 3, 2]) == approx(0.5)
