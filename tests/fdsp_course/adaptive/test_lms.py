from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.linalg import toeplitz
from scipy.signal import lfilter

from fdsp_course import adaptive

X, D = [1, 2, -1, 0.5], [1, 0, 2, -1]
METHODS = {
    "lms": partial(adaptive.lms, mu=0.1),
    "normalized": partial(adaptive.normalized_lms, alpha=0.5),
    "correlation": partial(adaptive.correlation_lms, alpha=0.5),
    "leaky": partial(adaptive.leaky_lms, mu=0.1, nu=1),
    "signed": partial(adaptive.signed_lms, mu=0.1, sign_of="state"),
    "rls": partial(adaptive.rls, gamma=0.95),
}
every_method = pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)


@every_method
def test_identifies_a_plant_newest_sample_first(method, experiment):
    x, d = experiment([1, -0.5, 0.25])
    # Correlation LMS shrinks its step with the error, so it closes in slowly.
    tolerance = 0.05 if method is METHODS["correlation"] else 1e-9
    assert_allclose(method(x, d, 2).weights, [1, -0.5, 0.25], atol=tolerance)


@every_method
def test_starts_from_the_given_weights_and_leaves_them_alone(method):
    initial = np.array([3.0, 1.0])
    assert method(X, D, 1, initial=initial).errors[0] == -2
    assert initial.tolist() == [3, 1]


@every_method
def test_silence_and_more_weights_than_samples(method):
    run = method([0, 0], [1, 2], 5)
    assert (run.weights.tolist(), run.errors.tolist()) == ([0] * 6, [1, 2])


@every_method
@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"d": [1, 2]}, "d must be as long as x"),
        ({"x": [1, np.nan, 0, 0]}, "x must be finite"),
        ({"x": [1j, 0, 0, 0]}, "x must be real"),
        ({"m": 1.5}, "m must be an integer"),
        ({"initial": [1]}, "initial must be 2 long"),
    ],
)
def test_refuses_bad_arguments(method, change, message):
    with pytest.raises(ValueError, match=message):
        method(**{"x": X, "d": D, "m": 1} | change)


def test_state_vectors_are_a_convolution_matrix():
    assert adaptive.state_vectors(X, 5).tolist() == toeplitz(X, np.zeros(6)).tolist()


def test_one_step_size_for_each_weight():
    assert_allclose(adaptive.lms([1, 2], [0, 1], 1, [0.1, 0.3]).weights, [0.4, 0.6])
    for mu in -0.1, [0.1, 0.1, 0.1]:
        with pytest.raises(ValueError, match="mu must be"):
            adaptive.lms(X, D, 1, mu)


def test_divergence_gives_one_warning_that_points_at_the_caller(experiment):
    with pytest.warns(RuntimeWarning, match="diverged") as caught:
        adaptive.lms(*experiment([1]), 10, 50)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    ("sign_of", "weights"), [("error", [-0.5, -0.5]), ("state", [0, -2.5]), ("both", [0, -0.5])]
)
def test_signed_updates(sign_of, weights):
    assert_allclose(adaptive.signed_lms([1, 2], [5, 0], 1, 0.25, sign_of=sign_of).weights, weights)


def test_learning_curve_of_example_9_3(black_box, experiment):
    runs = [adaptive.lms(*experiment(*black_box, seed=s), 50, 0.01).errors for s in range(20)]
    curve = adaptive.learning_curve(runs)
    levels = [curve[k : k + 20].mean() for k in (50, 200, 400, 980)]
    assert_allclose(levels, [87, 14, 1.4, 0.006], rtol=0.3)


def test_normalized_steps_of_example_9_8():
    k = np.arange(100)
    x = np.cos(np.pi * k / 100) * np.sin(np.pi * k / 5)
    mu = adaptive.normalized_lms(x, lfilter([1, 0, -1], [1, 1, 0.9], x), 5, 0.5, delta=0.05).steps
    assert_allclose(mu[[0, 1, 2, 53]], [10, 1.265340262414, 0.385774796376, 7.59592887137])
    assert 1 + mu[1:].argmax() == 53


def test_correlation_step_sleeps_and_wakes_in_example_9_9():
    figures = []
    for seed in range(15):
        x = np.random.default_rng(seed).uniform(-1, 1, 1200)
        before, after = (lfilter([0, 0, 1.28], [1, 0, a2], x) for a2 in (0.64, -0.64))
        _, e, mu = adaptive.correlation_lms(x, [*before[:600], *after[600:]], 25, 0.5, beta=0.95)
        figures.append(
            [mu[500:600].mean(), mu[600:].max(), *(e.reshape(12, -1)[5::6] ** 2).mean(1)]
        )
    assert_allclose(np.median(figures, axis=0), [0.0028, 0.066, 0.003, 0.003], rtol=0.35)


def test_leak_settles_on_the_penalised_optimum():
    # A constant input has R = ones and p = ones, so (R + gamma I)^-1 p = 1/(2 + gamma).
    ones = np.ones(2000)
    w = adaptive.leaky_lms(ones, ones, 1, 0.05, nu=1 - 2 * 0.05 * 0.2, initial=[5, -5]).weights
    assert_allclose(w, [1 / 2.2, 1 / 2.2])


def test_linear_phase_lms_finds_a_symmetric_plant(experiment):
    x, d = experiment([1, -2, 5, -2, 1])
    assert_allclose(adaptive.linear_phase_lms(x, d, 4, 0.05).weights, [1, -2, 5, -2, 1])
    with pytest.raises(ValueError, match="m must be even"):
        adaptive.linear_phase_lms(x, d, 45, 0.05)


def test_chemical_process_case_study():
    rng = np.random.default_rng(0)
    training, fresh = rng.uniform(-1, 1, 1000), rng.uniform(-1, 1, 200)
    plant = partial(lfilter, [0] * 10 + [2], [1.1, -1])
    w = adaptive.normalized_lms(training, plant(training), 40, 0.1).weights
    assert_allclose(w[10:12], [1.79542247686, 1.63353835722])
    assert_allclose(adaptive.normalized_mse(plant(fresh), lfilter(w, 1, fresh)), 0.00247033359366)
