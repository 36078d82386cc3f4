import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.signal import lfilter

from fdsp_course import zdomain

B, A = [2, -0.8, 0.64], [1, -1.2728, 0.81]
X = np.random.default_rng(0).uniform(-1, 1, 100)
Y = lfilter(B, A, X)


def test_example_3_25():
    errors = [zdomain.identify_ar(X, Y, n).error for n in (1, 2, 4, 10)]
    expected = [14.024684403297888, 4.925638346886697, 0.5487029945964403, 0.00031144855148538555]
    assert_allclose(errors, expected)
    a = [0.4409696555840867, -0.4493993407036015, 0.23743501011289667]
    assert_allclose(zdomain.identify_ar(X, Y, 2).a, a)


def test_a_synthetic_vowel_is_recovered_at_order_six():
    poles = np.exp(np.pi * (2j * np.array([570, 840, 2410]) - [80, 90, 140]) / 8000)
    a = zdomain.from_poles_zeros([*poles, *poles.conj()], []).a
    assert_allclose(a[[1, 3, 6]], [-2.6734885721290684, -3.274769343408253, 0.7839003034745985])
    x = np.arange(160) % 59 == 0
    models = [zdomain.identify_ar(x, lfilter([1], a, x), n) for n in (2, 4, 6)]
    errors = [model.error for model in models]
    assert_allclose(errors, [2.264617009510471, 1.936052798543315, 0], atol=1e-12)
    assert_allclose(models[2].a, a)


def test_exact_orders_recover_the_system():
    assert_allclose(zdomain.identify_arma(X, Y, 2, 2)[:2], [B, A])
    assert_allclose(zdomain.identify_ma(X, lfilter(B, 1, X), 2).b, B)


def test_ma_error_is_the_sum_of_squared_output_errors():
    b, a, error = zdomain.identify_ma(X, Y, 5)
    assert error == pytest.approx(np.sum((lfilter(b, a, X) - Y) ** 2))


@pytest.mark.parametrize(
    ("x", "y", "message"),
    [(X, Y[1:], "as long as x"), (X[:2], Y[:2], "at least 3"), (0 * X, Y, "some power")],
)
def test_unusable_records_are_refused(x, y, message):
    with pytest.raises(ValueError, match=message):
        zdomain.identify_ar(x, y, 2)
