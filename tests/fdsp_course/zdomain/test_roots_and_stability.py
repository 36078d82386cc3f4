import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from fdsp_course import zdomain


@pytest.mark.parametrize("cancel", [False, True])
@pytest.mark.parametrize(
    ("b", "a", "poles", "zeros", "gain"),
    [
        ([0, 10, 6], [1, -1.2, 0.32], [0.4, 0.8], [-0.6], 10),
        ([1, 1], [2], [0], [-1], 0.5),
        ([3], [1, 0, -0.25], [-0.5, 0.5], [0, 0], 3),
        ([1, 0, 0], [1, -0.5, 0], [0.5], [0], 1),
        ([0], [1], [], [], 0),
    ],
)
def test_roots_include_those_at_the_origin(b, a, poles, zeros, gain, cancel):
    found = zdomain.poles_zeros(b, a, cancel=cancel)
    assert_allclose(np.sort(found.poles), poles)
    assert_allclose(np.sort(found.zeros), zeros)
    assert found.gain == gain


@given(st.integers(0, 999), st.integers(0, 3))
def test_factoring_round_trip_keeps_the_delay(seed, delay):
    rng = np.random.default_rng(seed)
    b, a = np.append(np.zeros(delay), rng.uniform(1, 2, 6 - delay)), rng.uniform(1, 2, 6)
    rebuilt = zdomain.from_poles_zeros(*zdomain.poles_zeros(b, a))
    assert np.isrealobj(rebuilt.b)
    assert_allclose(rebuilt, [b / a[0], a / a[0]], atol=1e-9)


def test_gain_can_be_set_at_dc():
    b, a = zdomain.from_poles_zeros([0.5j, -0.5j], [-1], dc_gain=3)
    assert b.sum() / a.sum() == pytest.approx(3)
    with pytest.raises(ValueError, match="z = 1"):
        zdomain.from_poles_zeros([0.5], [1], dc_gain=3)
    with pytest.raises(ValueError, match="causal"):
        zdomain.from_poles_zeros([], [1])
    with pytest.raises(ValueError, match="causal"):
        zdomain.from_positive_powers([1, 0], [1])


@pytest.mark.parametrize(
    ("a", "first", "stable"),
    [
        ([1, -0.5, 0.5], [1, 0.75, 2 / 3], True),
        ([-1, 0.5, -0.5], [1, 0.75, 2 / 3], True),
        ([1, -1.2, 0.5, -0.1], [1, 0.99, 0.8441414141414141, 0.2493430656934308], True),
        ([1, 0.5, 1.2, 0.3], [1, 0.91, -0.30153846153846164], False),
        ([1, 0, 1], [1, 0], False),
        ([2], [2], True),
    ],
)
def test_jury_table(a, first, stable):
    table = zdomain.jury_table(a)
    assert_allclose(table.first_entries[: len(first)], first)
    assert table.stable is zdomain.is_stable(a) is stable


def test_jury_rows_are_unscaled_and_radius_matches():
    assert zdomain.jury_table([1, -0.5, 0.5]).rows[1].tolist() == [0.75, -0.25]
    assert zdomain.pole_radius([1, 0.5, 1.2, 0.3]) == pytest.approx(1.0666243447249946)


@given(st.lists(st.integers(-12, 12), min_size=2, max_size=5))
def test_jury_roots_and_triangle_agree(tenths):
    a = [1, *np.divide(tenths, 10)]
    assert zdomain.jury_table(a).stable == zdomain.is_stable(a)
    assert zdomain.in_stability_triangle(*a[1:3]) == zdomain.is_stable(a[:3])


@pytest.mark.parametrize("angle", [0.1, 0.7, 1.9, 3.0])
def test_poles_on_the_circle_are_unstable_and_bounded_only_if_simple(angle):
    pair = [1, -2 * np.cos(angle), 1]
    a = np.convolve(pair, [1, -0.3])
    assert not zdomain.is_stable(a)
    assert not zdomain.jury_table(a).stable
    assert zdomain.is_bounded(1, a)
    assert not zdomain.is_bounded(1, np.convolve(a, pair))
    assert zdomain.is_stable(a, b=pair)


def test_a_triple_pole_can_be_cancelled():
    assert zdomain.is_stable(np.poly([1, 1, 1, 0.5]), b=np.poly([1, 1, 1, -0.2]))
    assert not zdomain.is_bounded(1, [1, -1.01])


def test_rounding_never_makes_an_integrator_pass_the_jury_test():
    for poles in np.random.default_rng(0).uniform(0.8, 0.95, (20, 4)):
        assert not zdomain.jury_table(np.poly([1, *poles])).stable
