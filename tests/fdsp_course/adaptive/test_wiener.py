import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import solve_toeplitz, toeplitz
from scipy.signal import correlate, lfilter

from fdsp_course import adaptive

RXX, RDX, PD = [3, 1, -0.5], [1, 2, -1], 9


@pytest.mark.parametrize(("period", "weights"), [(4, [0, 0.5]), (8, [-0.5, 0.707106781187])])
def test_example_9_1(period, weights):
    angle = 2 * np.pi / period
    w, mse = adaptive.wiener_solution([2, 2 * np.cos(angle)], [0, np.sin(angle)], 0.5)
    assert_allclose([*w, mse], [*weights, 0], atol=1e-11)


def test_step_bounds_of_example_9_4():
    assert_allclose(adaptive.lms_step_bounds([2, np.sqrt(2)]), [0.292893218813, 0.25])


def test_minimum_error_of_example_9_3(black_box):
    h = lfilter(*black_box, np.eye(1, 2000)[0])
    assert_allclose([*h[:6], h @ h], [2, 0.2, -4.18, -4.166, 3.5738, 12.09662, 423.588399892])
    solution = adaptive.wiener_solution(np.eye(51)[0] / 3, h[:51] / 3, h @ h / 3)
    assert_allclose(solution.mse, 0.00486103367299)


def test_time_constant_of_example_9_6():
    white = np.eye(51)[0] / 3
    assert_allclose(adaptive.lms_time_constant(white, 0.01), 75)
    assert_allclose(adaptive.lms_time_constant(white, 0.01, exact=True), 74.7497212924)


@pytest.mark.parametrize("share", [0.1, 0.99])
def test_exact_time_constant_is_the_decay_of_steepest_descent(share):
    mu = share * adaptive.lms_step_bounds([2, 1]).exact
    path = adaptive.steepest_descent([2, 1], [0, 0], mu, 200, initial=[1, 0])
    before, after = (adaptive.mean_square_error(w, [2, 1], [0, 0], 0) for w in path[-2:])
    assert_allclose(adaptive.lms_time_constant([2, 1], mu, exact=True), 1 / np.log(before / after))


def test_the_solution_is_the_bottom_of_the_surface():
    w, mse = adaptive.wiener_solution(RXX, RDX, PD)
    assert_allclose(w, solve_toeplitz(RXX, RDX))
    assert_allclose(adaptive.mse_gradient(w, RXX, RDX), 0, atol=1e-12)
    offset = np.array([0.3, -1, 2])
    excess = offset @ toeplitz(RXX) @ offset
    assert_allclose(adaptive.mean_square_error(w + offset, RXX, RDX, PD), mse + excess)


def test_steepest_descent_follows_the_closed_form():
    best = solve_toeplitz(RXX, RDX)
    left = np.linalg.matrix_power(np.eye(3) - 0.1 * toeplitz(RXX), 7) @ best
    assert_allclose(adaptive.steepest_descent(RXX, RDX, 0.05, 7)[7], best - left)


def test_one_tone_cannot_fix_three_weights():
    rxx = np.cos(np.pi / 2 * np.arange(3))
    assert_allclose(adaptive.wiener_solution(rxx, rxx, 1).weights, [0.5, 0, -0.5], atol=1e-12)
    assert adaptive.lms_time_constant(rxx, 0.01) == np.inf


def test_estimates_agree_with_scipy():
    x, d = np.random.default_rng(0).normal(1, size=(2, 40))
    rxx, rdx, pd = adaptive.estimate_correlations(x, d, 3)
    assert_allclose([rxx, rdx], [correlate(y, x)[39:43] / 40 for y in (x, d)])
    assert_allclose(pd, d @ d / 40)


def test_misadjustment_predicts_the_excess_error():
    x, noise = np.random.default_rng(0).normal(size=(2, 20000))
    excess = np.mean((adaptive.lms(x, noise, 9, 0.004).errors - noise) ** 2)
    assert_allclose(adaptive.lms_misadjustment(9, 0.004, 1), excess, rtol=0.2)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (adaptive.wiener_solution, ([1, 2], [1, 1], 1), "rxx must be the autocorrelation"),
        (adaptive.wiener_solution, ([1, 0], [1], 1), "rdx must be as long"),
        (adaptive.lms_step_bounds, ([0, 0],), "rxx must be the autocorrelation"),
        (adaptive.lms_time_constant, ([1], 1), "mu must be in"),
        (adaptive.normalized_mse, ([0, 0], [1, 1]), "d must be non-zero"),
        (adaptive.normalized_mse, ([1, 2], [1]), "y must be as long"),
    ],
)
def test_refusals(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
