import numpy as np
import pytest
import scipy.signal
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from fdsp_course import zdomain

WORKED = {
    "3.9": ([1, 1], [1, -2, 3], [0, 1, 3, 3, -3, -15, -21, 3]),
    "3.11": ([2, 6], [1, -4, 4], [0, 2, 14, 48, 136, 352]),
    "3.12": ([3, 5], [1, -4, 13], [0, 3, 17, 29, -105, -797]),
    "3.14": ([1], np.poly([0.5, 0.5, -0.25]), [0, 0, 0, 1, 0.75, 0.5625]),
    "3.16": ([10, 6, 0], np.poly([0.8, 0.4, 1]), [0, 10, 28, 46.4, 62.72, 76.416]),
    "3.21": ([10, 0], [1, 2, 1], [0, 10, -20, 30, -40, 50]),
    "no poles but the origin": ([1, 2], [2, 0, 0], [0, 0.5, 1, 0]),
    "zero": ([0], [1, -0.5], [0, 0, 0]),
}


@pytest.mark.parametrize(("top", "bottom", "x"), WORKED.values(), ids=WORKED)
def test_three_methods_give_the_worked_examples(top, bottom, x):
    k = np.arange(len(x))
    b, a = zdomain.from_positive_powers(top, bottom)
    assert_allclose(zdomain.synthetic_division(top, bottom, len(x)).x, x, atol=1e-9)
    assert_allclose(zdomain.inverse_z_transform(b, a, k), x, atol=1e-9)
    assert_allclose(zdomain.residues(b, a, k).values.sum(axis=0), x, atol=1e-9)


def test_division_of_an_improper_ratio_starts_before_zero():
    k, x = zdomain.synthetic_division([0, 1, 0, 0, 0], [2, -1], 2)
    assert (k.tolist(), x.tolist()) == ([-2, -1, 0, 1], [0.5, 0.25, 0.125, 0.0625])


def test_a_double_pole_uses_terms_with_z_on_top():
    terms = zdomain.partial_fractions([0, 2, 6], [1, -4, 4])
    assert_allclose(np.concatenate(terms), [1.5, -1.5, 5, 2, 2, 1, 2])


def test_step_response_terms_of_example_3_16():
    terms = zdomain.partial_fractions(*zdomain.series([0, 10, 6], [1, -1.2, 0.32], 1, [1, -1]))
    assert_allclose(terms.poles, [0.4, 0.8, 1])
    assert_allclose(terms.coefficients, [125 / 3, -175, 400 / 3])


def test_simple_poles_agree_with_residuez():
    rng = np.random.default_rng(1)
    b, a = rng.normal(size=7), rng.normal(size=5)
    weights, poles, direct = scipy.signal.residuez(b, a)
    terms = zdomain.partial_fractions(b, a)
    nearest = abs(terms.poles[:, None] - poles).argmin(axis=1)
    assert_allclose(terms.coefficients, weights[nearest])
    assert_allclose(terms.impulses, direct)


@given(
    st.lists(st.sampled_from([0.5, -0.8, 1, 0.3 + 0.6j, 0.3 - 0.6j, 0]), min_size=1, max_size=5),
    st.lists(st.integers(-5, 5), min_size=1, max_size=7),
)
def test_closed_form_equals_the_recursion_for_any_multiplicity(poles, b):
    a = np.poly(poles)
    expected = scipy.signal.lfilter(b, a, np.eye(12)[0])
    assert_allclose(zdomain.inverse_z_transform(b, a, range(12)), expected, atol=1e-6)


def test_close_poles_are_not_mistaken_for_a_double_one():
    assert zdomain.partial_fractions(1, np.poly([0.9, 0.9005])).powers.tolist() == [1, 1]


def test_two_sided_inverse_sums_back_to_the_transform():
    b, a, k = [1, 2], np.poly([0.5, 2, 2]), np.arange(-80, 80)
    x = zdomain.inverse_z_transform(b, a, k, radius=1)
    z = np.exp(0.7j)
    assert x @ z**-k == pytest.approx(zdomain.evaluate_transform(b, a, z))


def test_complex_pair():
    expected = [3.605551275463989, 0.982793723247329, 11 / 3, 3]
    assert_allclose(zdomain.complex_pair(3, 5, -4, 13), expected)
    assert zdomain.complex_pair(1, 0, 1, 0.5).angle == pytest.approx(3 * np.pi / 4)


def test_fibonacci_numbers_and_the_golden_ratio():
    h = zdomain.inverse_z_transform([1], [1, -1, -1], range(21))
    assert_allclose(h[[*range(11), 20]], [1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 10946])
    ratio, golden = h[1:] / h[:-1], zdomain.pole_radius([1, -1, -1])
    assert golden == pytest.approx(1.618033988749895)
    assert_allclose(ratio[[9, 19]], [1.6181818181818182, 1.6180339985218033], rtol=1e-12)
    assert np.argmax(abs(ratio - golden) < 1e-6) + 1 == 16


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="k must be integers"):
        zdomain.inverse_z_transform(1, 1, [0.5])
    with pytest.raises(ValueError, match="k must be an integer of at least 0"):
        zdomain.residues(1, 1, [-1])
    with pytest.raises(ValueError, match="clear of the poles"):
        zdomain.inverse_z_transform(1, [1, -1], [0], radius=1)
    with pytest.raises(ValueError, match="complex poles"):
        zdomain.complex_pair(1, 1, -2, 1)
    with pytest.raises(ValueError, match="denominator must be non-zero"):
        zdomain.synthetic_division([1], [0, 0], 3)
