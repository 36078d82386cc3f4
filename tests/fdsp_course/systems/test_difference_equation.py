import numpy as np
import pytest
import scipy.signal
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pytest import approx

from fdsp_course import systems


@given(st.integers(1, 5), st.integers(1, 5), st.booleans(), st.integers(0, 2**32 - 1))
def test_the_output_satisfies_the_equation(m, n, is_complex, seed):
    rng = np.random.default_rng(seed)
    b, a, x = rng.normal(size=m), np.r_[3, rng.normal(size=n - 1)], rng.normal(size=12)
    initial = rng.normal(size=n - 1) * (1j if is_complex else 1)
    y = np.r_[initial[::-1], systems.filter_signal(b, a, x, initial=initial)]
    assert_allclose(np.convolve(y, a, "valid"), np.convolve(b, x)[:12], atol=1e-9)


def test_a_short_initial_condition_is_filled_with_zeros_and_a_long_one_refused():
    assert systems.zero_input_response([1, -1, -1], [1], 5).tolist() == [1, 2, 3, 5, 8]
    with pytest.raises(ValueError, match=r"initial must be at most len\(a\) - 1 = 1 long"):
        systems.filter_signal([1], [1, 2], [1], initial=[1, 2])


def test_no_samples_in_no_samples_out():
    assert systems.impulse_response([1, 2], [1], 0).size == 0


def test_example_2_5_as_a_state():
    run = systems.transposed_direct_form([2, 1], [1, -0.6, 0.05], np.zeros(5), state=[1.7, -0.15])
    assert_allclose(run.y, [1.7, 0.87, 0.437, 0.2187, 0.10937])


def test_a_state_carries_a_run_across_blocks():
    b, a, x = [1, 2, 3, 4], [2, -1], np.random.default_rng(0).normal(size=20)
    first = systems.transposed_direct_form(b, a, x[:7])
    second = systems.transposed_direct_form(b, a, x[7:], state=first.state)
    assert_allclose(np.r_[first.y, second.y], scipy.signal.lfilter(b, a, x))


def test_example_2_10():
    k = np.arange(50)
    x = 2 * k * 0.7**k * np.sin(2 * np.pi * k / 10)
    y = systems.filter_signal([1, 0, 0, -2], [1, -3, 3.49, -1.908, 0.4212], x)
    assert_allclose(y[:4], [0, 0.8228993532094624, 4.332768831566888, 12.083662062535065])
    assert (y.argmin(), y[11], y[49]) == approx((11, -73.02029000448802, -4.564458523736796))


def test_equation_1_1_8_hum_notch():
    h = systems.impulse_response([0.9905, -1.6471, 0.9905], [1, -1.6466, 0.9805], 3840)
    gain = abs(np.fft.rfft(h))[::3]  # 1 Hz apart at fs = 1280
    expected = [1, 0.7074526707583533, 0.0038121328890142747, 0.7050364954962485]
    assert_allclose(gain[[0, 118, 120, 122]], expected)


@pytest.mark.parametrize(
    ("payments", "payment"),
    {
        181: 1681.9588993601897,
        241: 1429.7830179318173,
        361: 1197.9144531622264,
        180: 1687.7136560969248,
        240: 1432.8621169563455,
        360: 1199.1010503055138,
    }.items(),
)
def test_case_study_2_1_payment_clears_the_loan(payments, payment):
    owed = systems.zero_input_response([1, -1.005], [200_000], payments)[-1]
    assert owed / systems.step_response([1], [1, -1.005], payments)[-1] == approx(payment, 1e-10)


def test_case_study_2_1_balance_and_crossover():
    def run(payment):
        y = systems.filter_signal([-1], [1, -1.005], np.full(361, payment), initial=[200_000])
        return y, np.argmax(y < 6 * payment / 0.06)

    y, crossover = run(1197.9144531622264)
    assert_allclose(y[[0, 120, 360]], [199802.08554683777, 167205.82378251586, 0], atol=1e-5)
    assert (crossover, run(1199.1010503055138)[1]) == (222, 221)


@pytest.mark.parametrize(
    ("b", "a", "total"),
    [
        ([1, -2, 3], [2], 3),
        ([1], [1, 0.9999], 10_000),
        ([1], [1, -1.8, 0.81], 100),
        ([0] * 50 + [1], [1] + [0] * 9 + [0.5], 2),
        ([0], [1, 0.5], 0),
        ([1], [1, -1.2, 1], np.inf),
        ([1], [1, -2], np.inf),
    ],
)
def test_output_bound(b, a, total):
    assert systems.output_bound(b, a, 3) == approx(3 * total, rel=1e-9)
