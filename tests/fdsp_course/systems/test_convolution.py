import numpy as np
import pytest
import scipy.linalg
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from fdsp_course import systems


def test_textbook_examples_2_14_and_2_15():
    h, x = [2, -1, 6], [5, 3, -4]
    assert_allclose(systems.circular_convolution(h, x), [32, -23, 19])
    assert_allclose(systems.linear_convolution(h, x), [10, 1, 19, 22, -24])


@given(st.integers(1, 40), st.integers(0, 2**32 - 1))
def test_circular_convolution_is_a_circulant_product(n, seed):
    h, x = np.random.default_rng(seed).normal(size=(2, n))
    assert_allclose(systems.circular_convolution(h, x), scipy.linalg.circulant(x) @ h, atol=1e-12)


def test_circular_convolution_refuses_unequal_lengths():
    with pytest.raises(ValueError, match=r"x must be as long as h \(2\), got length 3"):
        systems.circular_convolution([1, 2], [1, 2, 3])
