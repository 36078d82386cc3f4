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


def test_the_matrix_form_of_example_2_14():
    assert_allclose(systems.circular_convolution_matrix([5, 3, -4]) @ [2, -1, 6], [32, -23, 19])


def test_examples_2_16_and_2_17():
    y, x = [10, 1, 19, 22, -24], [5, 3, -4]
    assert_allclose(systems.deconvolve(y, x), [2, -1, 6, 0, 0], atol=1e-13)
    quotient, remainder = systems.divide_polynomials(y, x)
    assert_allclose(quotient, [2, -1, 6])
    assert_allclose(remainder, np.zeros(5), atol=1e-13)


@given(st.integers(1, 8), st.integers(1, 8))
def test_division_agrees_with_numpy(m, n):
    rng = np.random.default_rng([m, n])
    y, x = rng.normal(size=m), np.r_[2, rng.normal(size=n - 1)]
    quotient, remainder = systems.divide_polynomials(y, x)
    assert_allclose(quotient, np.polydiv(y, x)[0])
    assert_allclose(np.polyval(remainder, 0.7), np.polyval(np.polydiv(y, x)[1], 0.7), atol=1e-12)


def test_deconvolution_needs_a_first_sample():
    with pytest.raises(ValueError, match=r"x\[0\] must be non-zero"):
        systems.deconvolve([0, 1], [0, 1])
