import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.signal import firwin

from fdsp_course import textbook as book


def test_example_8_1():
    t = np.arange(80) / 40
    y, b = book.f_decimate(np.sin(2 * np.pi * t) - 0.5 * np.cos(4 * np.pi * t), 40, 2, 20, 1)
    assert_allclose([*b[9:12], b.sum()], [0.31052028882, 0.5, 0.31052028882, 0.999219753234])
    assert_allclose(y[10:14], [1.500560304149, 1.356027411917, 0.963730678459, 0.433161084774])
    assert len(y) == 40


def test_example_8_3():
    t = np.arange(40) / 20
    y, b = book.f_rateconv(np.cos(2 * np.pi * t) + 0.8 * np.sin(4 * np.pi * t), 20, 3, 2, 20, 2)
    assert_allclose([*b[9:12], b.sum()], [0.808374412934, 1, 0.808374412934, 2.99557040475])
    assert_allclose(y[10:14], [1.187839572225, 0.779245196209, 0.278021313182, -0.278021313182])
    assert len(y) == 60


@pytest.mark.parametrize(
    ("f_type", "window"), list(enumerate(["boxcar", "hann", "hamming", "blackman"]))
)
def test_window_codes_and_alpha(f_type, window):
    y, b = book.f_interpol(np.eye(8)[0], 10, 3, 23, f_type, 0.5)
    assert_allclose([y, b], [3 * firwin(24, 0.5 / 3, window=window, scale=False)] * 2, atol=1e-14)


def test_subsignals_are_columns():
    first_row = book.f_subsignals(64)[0]
    assert_allclose(first_row, [0.31805418164, 0.25, 0.317286574613, 0.3330078125])


def test_refuses_an_unknown_filter_type():
    with pytest.raises(ValueError, match="f_type must be an integer from 0 to 6"):
        book.f_interp([1], 1, 2, 10, 7)
