import numpy as np
import pytest
from pytest import approx

from fdsp_course import textbook as book


def test_zerophase_response_is_the_autocorrelation_of_the_taps():
    assert book.f_zerophase([1, 2, 3], np.eye(7)[3]) == approx([0, 3, 8, 14, 8, 3, 0])


def test_minall_of_example_5_7():
    expected = [[0.5, 0.2, 0.2], [1, 0, -0.64], [0.4, 0.4, 1], [1, 0.4, 0.4]]
    assert np.array(book.f_minall([0.2, 0.2, 0.5], [1, 0, -0.64])) == approx(np.array(expected))


def test_chebpoly_kinds():
    assert (book.f_chebpoly(2, 3), book.f_chebpoly(2, 3, 2)) == approx((26, 56))
    with pytest.raises(ValueError, match="kind"):
        book.f_chebpoly(2, 3, 0)
