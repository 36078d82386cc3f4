import numpy as np
import pytest
from numpy.testing import assert_allclose

from fdsp_course import adaptive

GRID = adaptive.RbfGrid((0, 1), (-2, 2), 0, 1, 5)


def reactor(u):
    return 0.558 + 0.538 * u[1] + 0.116 * u[3] - 0.127 * u[1] ** 3 - 0.034 * u[4] * u[1] * u[2]


def test_corners_and_basis_values():
    corners, g = GRID.basis([0.6, -0.5])
    assert (GRID.cell([0.6, -0.5]).tolist(), corners.tolist()) == ([2, 1], [7, 12, 8, 13])
    assert_allclose(g, [0.327254248594, 0.327254248594, 0.172745751406, 0.172745751406])


def test_basis_sums_to_one_inside_and_fades_within_a_step_outside():
    inside = [*np.random.default_rng(0).uniform([0, -2], [1, 2], (20, 2)), [1, 2], [0, -2]]
    assert_allclose([GRID.basis(u)[1].sum() for u in inside], 1)
    outside = [[1.125, 0], [1.25, 0], [0.5, -3], [1e300, 0]]
    assert_allclose([GRID.basis(u)[1].sum() for u in outside], [0.5, 0, 0, 0], atol=1e-15)


def test_subscripts_are_column_major():
    for i in range(27):
        q = adaptive.to_vector_subscript(i, 3, 3)
        assert tuple(q) == np.unravel_index(i, (3, 3, 3), order="F")
        assert adaptive.to_scalar_subscript(q, 3) == i
    assert_allclose(GRID.points(), [GRID.point(i) for i in range(25)])


def test_reactor_of_example_9_19():
    x = np.random.default_rng(0).uniform(0, 1, 1000)
    y = adaptive.simulate_nonlinear(reactor, x, 2, 2)
    assert_allclose(y[:5], [reactor(adaptive.feedback_state(x, y, k, 2, 2)) for k in range(5)])
    assert_allclose(adaptive.output_bounds(y, safety=1.5), [0.4314, 1.1910], atol=0.004)
    grid = adaptive.RbfGrid((0, 1), (0.4310, 1.1930), 2, 2, 5)
    network, u = adaptive.rbf_network(grid, reactor), [0.3, 0.6, 0.1, 0.9, 0.7]
    assert (grid.size, len(grid.basis(u)[0])) == (3125, 32)
    assert_allclose(grid.spacing, [0.25, 0.25, 0.25, 0.1905, 0.1905])
    assert_allclose([reactor(u), adaptive.rbf_evaluate(network, u)], [0.95634, 0.947301101179])
    assert (
        0.00005 < adaptive.normalized_mse(y[:100], adaptive.rbf_filter(network, x[:100])) < 0.0003
    )


@pytest.mark.parametrize("order", [0, 1])
def test_networks_are_exact_on_the_grid(order):
    network = adaptive.rbf_network(GRID, lambda u: np.exp(u[0]) * u[1] ** 2, order=order)
    x, y = GRID.points().T
    outputs = [adaptive.rbf_evaluate(network, u) for u in GRID.points()]
    assert_allclose(outputs, np.exp(x) * y**2, atol=1e-12)


def test_first_order_is_exact_for_an_affine_system_on_two_points():
    grid = adaptive.RbfGrid((1, 2), (-5, 3), 1, 1, 2)
    network = adaptive.rbf_network(grid, lambda u: 4 + u @ [1, -2, 0.5], order=1)
    assert_allclose(adaptive.rbf_evaluate(network, [1.2, 1.9, -1]), 4 + 1.2 - 3.8 - 0.5)


def test_bounds_far_from_zero_do_not_stall_the_output():
    network = adaptive.rbf_network(adaptive.RbfGrid((10, 11), (20, 22), 1, 1, 2), lambda u: 21)
    assert_allclose(adaptive.rbf_filter(network, [10.5] * 4), 21)


def test_one_training_step_is_the_lms_gradient():
    start = adaptive.rbf_network(adaptive.RbfGrid((0, 3), (0, 1), 0, 0, 2), order=1)
    trained, errors = adaptive.rbf_train(start, [2], [8], 0.1)
    assert_allclose([*errors, *trained.weights, *trained.slopes[:, 0]], [8, 0.4, 1.2, 0.8, 2.4])
    assert not start.weights.any() and not start.slopes.any()


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (adaptive.RbfGrid, ((1, 0), (0, 1), 0, 1, 3), "x_bounds must be a pair"),
        (adaptive.RbfGrid, ((0, 1), (0, 1), 10, 10, 5), "grid size"),
        (GRID.basis, ([1],), "u must be"),
        (adaptive.to_scalar_subscript, ([5], 5), "each entry of q"),
        (adaptive.feedback_state, ([1], [1], 1, 0, 1), "k must be"),
        (adaptive.rbf_filter, (adaptive.RbfNetwork(GRID, [1]), [0]), "weights must be 25 long"),
    ],
)
def test_refusals(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
