import numpy as np
import pytest
import scipy.signal
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from fdsp_course import systems


def test_example_2_5():
    modes = systems.zero_input_modes([1, -0.6, 0.05], [3, 2])
    assert_allclose(modes.weights, [1.75, -0.05])
    assert_allclose(modes.samples(5), [1.7, 0.87, 0.437, 0.2187, 0.10937])


def test_example_2_6_double_root():
    modes = systems.zero_input_modes([1, 1, 0.25], [-1, 6])
    assert modes.powers.tolist() == [0, 1]
    assert_allclose(modes.weights, [-0.5, -1])
    assert_allclose(modes.samples(5), [-0.5, 0.75, -0.625, 0.4375, -0.28125])


def test_example_2_8():
    modes = systems.zero_state_modes([2, 1], [1, -0.6, 0.05], 0.8, amplitude=0.8)
    assert_allclose(modes.roots, [0.8, 0.5, 0.1])
    assert_allclose(modes.weights, [7.923809523809524, -20 / 3, 0.342857142857143])
    assert_allclose(modes.samples(6), [1.6, 3.04, 3.408, 3.224, 2.82896, 2.388144])


def test_example_2_10_roots():
    roots = systems.characteristic_roots([1, -3, 3.49, -1.908, 0.4212])
    assert_allclose(roots, [0.9, 0.9, 0.6 + 0.4j, 0.6 - 0.4j], rtol=1e-12)


def test_example_2_12():
    modes = systems.impulse_modes([2, -3, 4], [1, -0.2, -0.8])
    assert_allclose(np.r_[modes.impulses, modes.weights], [-5, 5 / 3, 16 / 3])
    assert_allclose(modes.samples(6), [2, -2.6, 5.08, -1.064, 3.8512, -0.08096])


def test_close_roots_stay_distinct():
    assert_allclose(systems.characteristic_roots(np.poly([0.9001, 0.9])), [0.9001, 0.9])


def test_resonance_gains_a_power_of_k():
    k = np.arange(8)
    assert_allclose(systems.zero_state_modes([1], [1, -0.5], 0.5).samples(8), (k + 1) * 0.5**k)


@pytest.mark.parametrize("b", [[0], [1, 2, 3]])
def test_an_fir_system_has_no_modes(b):
    modes = systems.impulse_modes(b, [1])
    assert modes.roots.size == 0
    assert modes.samples(len(b)).tolist() == b


FACTORS = [[1, 0], [1, -0.9], [1, 0.5], [1, -1], [1, -1.2, 0.52], [1, 0, 0.81]]


@given(st.lists(st.sampled_from(FACTORS), min_size=1, max_size=4), st.integers(1, 7))
def test_closed_forms_match_the_recursion(factors, taps):
    a, rng = np.array([2.0]), np.random.default_rng(taps)
    for factor in factors:
        a = np.convolve(a, factor)
    b, initial = rng.normal(size=taps), rng.normal(size=a.size - 1)
    free = scipy.signal.lfilter([0], a, np.zeros(20), zi=scipy.signal.lfiltic([0], a / 2, initial))
    for modes, expected in [
        (systems.zero_input_modes(a, initial), free[0]),
        (systems.impulse_modes(b, a), scipy.signal.lfilter(b, a, np.eye(20)[0])),
        (systems.zero_state_modes(b, a, 0.7j), scipy.signal.lfilter(b, a, 0.7j ** np.arange(20))),
    ]:
        assert modes.samples(20).dtype == expected.dtype
        assert_allclose(modes.samples(20), expected, atol=1e-7 * abs(expected).max())
