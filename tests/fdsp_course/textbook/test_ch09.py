import numpy as np
import pytest
from numpy.testing import assert_allclose

from fdsp_course import textbook as book

X, D = [1, 2, -1, 0.5], [1, 0, 2, -1]
GRID = ([-1, 1], [-2, 2], 0, 1)


def system(u, m, n):
    assert (m, n) == (0, 1)
    return u[0] + 0.5 * u[1]


@pytest.mark.parametrize(
    ("function", "arguments", "expected"),
    [
        (book.f_lms, (D, 1, 0.1), ([-0.4, 0.8], [1, -0.4, 2.2, 0])),
        (
            book.f_lmsnorm,
            (D, 1, 0.5, 0.05),
            (
                [-0.392231530845, 0.803322090451],
                [1, -1.904761904762, 2.952380952381, -0.014615747289],
                0.5 / np.array([1.05, 5.05, 5.05, 1.3]),
            ),
        ),
        (
            book.f_lmscorr,
            (D, 1, 0.5, 0.5),
            ([-0.390625, 0.78125], [1, 0, 2, 0.25], [0, 0.25, 0.125, 0.4375]),
        ),
        (book.f_lmsleak, (D, 1, 0.1, 0.9), ([-0.3753, 0.7182], [1, -0.4, 2.18, 0.009])),
        (
            book.f_rls,
            (D, 1, 0.9, 0.5),
            (
                [-0.191162533674, 0.779011942577],
                [1, -1.379310344828, 3.408560818294, -0.157032295139],
            ),
        ),
        (book.f_fxlms, ([0, 1, 0.5], [0, 0.8], 1, 0.1), ([0.93952, 0.44096], [0, 1, 2.5, 0.128])),
    ],
)
def test_short_traces(function, arguments, expected):
    assert_allclose(np.concatenate(function(X, *arguments)), np.concatenate(expected), atol=1e-11)
    assert function(X, *arguments, [7, 7])[1][1] != pytest.approx(expected[1][1])


@pytest.mark.parametrize(
    ("function", "default"),
    [(book.f_lmsnorm, 0.002), (book.f_lmscorr, 0.75), (book.f_lmsleak, 0.98), (book.f_rls, 1.5625)],
)
def test_defaults(function, default):
    assert_allclose(function(X, D, 1, 0.2)[0], function(X, D, 1, 0.2, default)[0])


def test_tone_cancellation_and_tracking():
    x = np.cos(2 * np.pi * 0.1 * np.arange(1500) - 1)
    p, q, e = book.f_sigsyn(x, [2], [1], 100, 1000, 1, 0.05, 20)
    assert_allclose([*p, *q, *e[:20]], [2 * np.cos(1), 2 * np.sin(1), *2 * x[:20]])
    assert_allclose(book.f_pll(x, 97, 1000)[-1], 100)


def test_grid_helpers():
    assert book.f_state([1, 2, 3], [7, 8, 9], 2, 1, 3).tolist() == [3, 2, 8, 7, 0]
    assert (book.f_base2dec([2, 1], 5), book.f_dec2base(7, 5, 2).tolist()) == (7, [2, 1])
    assert book.f_gridpoint([0.6, -0.5], [0, 1], [-2, 2], 0, 1, 5).tolist() == [2, 1]
    assert book.f_neighbors([0.6, -0.5], [0, 1], [-2, 2], 0, 1, 5).tolist() == [7, 12, 8, 13]
    assert_allclose(book.f_rbfq([-1 / 3, 4]), [0.75, 0])


def test_networks_that_start_from_the_system():
    w, e = book.f_rbfw(system, 0, *GRID, 5, 0.1, 1)
    assert len(e) == 0
    assert_allclose(book.f_rbf0([1, 0.5, -0.5], w, *GRID, 5), [1, 1, 0], atol=1e-12)
    v, w, e = book.f_rbfv(system, 20, *GRID, 2, 0.1, 1, rng=0)
    assert_allclose(e, np.zeros(20), atol=1e-12)
    assert_allclose(book.f_rbf1([0.3, 0.1], v, w, *GRID, 2), [0.3, 0.25])


def test_training_learns_and_resumes():
    w, e = book.f_rbfw(system, 500, *GRID, 5, 0.4, 0, rng=0)
    resumed = book.f_rbfw(system, 20, *GRID, 5, 0.4, 0, w, rng=1)[1]
    assert np.mean(resumed**2) < np.mean(e[:20] ** 2) / 10
    v, w, e = book.f_rbfv(system, 500, *GRID, 2, 0.2, 0, rng=0)
    resumed = book.f_rbfv(system, 20, *GRID, 2, 0.2, 0, v, w, rng=1)[2]
    assert np.mean(resumed**2) < np.mean(e[:20] ** 2) / 10
