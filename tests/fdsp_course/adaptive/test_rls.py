import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import toeplitz

from fdsp_course import adaptive


@pytest.mark.parametrize("gamma", [0.8, 0.99, 1])
def test_recursion_equals_the_direct_weighted_solution(gamma):
    rng = np.random.default_rng(1)
    x, d, initial = rng.normal(size=30), rng.normal(size=30), rng.normal(size=4)
    u = toeplitz(x, np.zeros(4))
    weighted, penalty = u.T * gamma ** np.arange(30)[::-1], 0.7 * gamma**30
    direct = np.linalg.solve(weighted @ u + penalty * np.eye(4), weighted @ d + penalty * initial)
    assert_allclose(adaptive.rls(x, d, 3, gamma, delta=0.7, initial=initial).weights, direct)


def test_stays_accurate_over_a_long_run_with_a_short_memory(experiment):
    assert_allclose(adaptive.rls(*experiment([1, 2, 3], n=5000), 2, 0.8).weights, [1, 2, 3])


def test_learning_curve_of_example_9_13(black_box, experiment):
    runs = [
        adaptive.rls(*experiment(*black_box, n=220, seed=seed), 50, 0.99, delta=1 / 3).errors
        for seed in range(20)
    ]
    curve = adaptive.learning_curve(runs)
    levels = [curve[k : k + 20].mean() for k in (30, 80, 200)]
    assert_allclose(levels, [7, 0.15, 0.008], rtol=0.4)


def test_batch_solution_is_the_limit_of_the_recursion():
    x, d = np.random.default_rng(2).normal(size=(2, 50))
    recursive = adaptive.rls(x, d, 3, 1, delta=1e-7).weights
    assert_allclose(adaptive.least_squares_weights(x, d, 3), recursive, atol=1e-7)


@pytest.mark.parametrize("gamma", [0, 1.1])
def test_refuses_a_forgetting_factor_out_of_range(gamma):
    with pytest.raises(ValueError, match="gamma must be"):
        adaptive.rls([1], [1], 0, gamma)
