import numpy as np
import pytest
import scipy.signal
from numpy.testing import assert_allclose
from pytest import approx

from fdsp_course import sampling


@pytest.mark.parametrize(
    ("alpha", "orders"),
    [(2, range(8, 17)), (3, [6, 6, 7, 7, 8, 9, 9, 10, 11]), (4, [4, 5, 5, 6, 6, 7, 7, 8, 8])],
)
def test_case_study_1_1(alpha, orders):
    assert [sampling.guard_filter_order(bits, alpha) for bits in range(8, 17)] == list(orders)


def test_rounding_never_adds_an_order():
    assert [sampling.guard_filter_order(bits, 2) for bits in range(1, 65)] == list(range(1, 65))
    with pytest.raises(ValueError, match="oversampling must be in"):
        sampling.guard_filter_order(8, 1)


@pytest.mark.parametrize(
    ("order", "a1"),
    {
        1: [],
        2: [1.414214],
        3: [1],
        4: [1.847759, 0.765367],
        5: [1.618034, 0.618034],
        6: [1.931852, 1.414214, 0.517638],
        7: [1.801938, 1.246980, 0.445042],
        8: [1.961571, 1.662939, 1.111140, 0.390181],
    }.items(),
)
def test_table_1_2(order, a1):
    assert_allclose(sampling.guard_filter_damping(order), a1, atol=5e-7)


def test_example_1_9():
    r1, (r2,) = sampling.guard_filter_resistors(2, 5000, 1e-8)
    assert (r1, r2) == approx((3183.098861837907, 2250.7907903927653))


@pytest.mark.parametrize("order", [1, 2, 5])
def test_against_scipy(order):
    b, a = scipy.signal.butter(order, 2 * np.pi * 3, analog=True)
    f, x = np.linspace(-9, 9, 19), np.random.default_rng(order).normal(size=200)
    expected = scipy.signal.freqs(b, a, 2 * np.pi * f)[1]
    assert_allclose(sampling.analog_response(b, a, f), expected)
    assert_allclose(sampling.guard_filter_gain(f, order, 3), abs(expected))
    simulated = scipy.signal.lsim((b, a), x, np.arange(200) / 50, interp=False)[1]
    assert_allclose(sampling.guard_filter(x, 50, order, 3), simulated, atol=1e-10)


def test_the_highest_simulated_order_settles_at_unit_gain():
    assert sampling.guard_filter(np.ones(6000), 100, 24, 1)[-1] == approx(1, abs=1e-7)


def test_order_zero_is_no_filter():
    assert sampling.guard_filter([1, 2], 10, 0, 1).tolist() == [1, 2]
    assert sampling.guard_filter_gain([0, 99], 0, 1).tolist() == [1, 1]


def test_image_rejection():
    hold, lowpass = 7 / 1, np.sqrt((1 + 3.5**4) / (1 + 0.5**4))
    assert sampling.image_rejection_db(1, 8, 2, 2) == approx(20 * np.log10(hold * lowpass))
