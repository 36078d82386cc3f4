import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pytest import approx

from fdsp_course import systems


def test_example_2_18():
    y, x = [4, -1, -2, 0, 4, 2, 4, 0, -2, 2], [0, 2, 1, 2, 0]
    expected = [-0.4, 0.4, 0.8, 1.8, 0.8, 0.4, 0.2, -0.2, 0.4, 0]
    assert_allclose(systems.cross_correlation(y, x), expected, atol=1e-15)
    assert_allclose(systems.correlation_matrix(x, 10) @ y, expected, atol=1e-15)
    assert systems.cross_correlation(y, x, normalized=True)[3] == approx(0.7442084075352507)


def test_circular_check_values():
    y, x = [2, -1, 6], [5, 3, -4]
    assert_allclose(systems.cross_correlation(y, x, circular=True), [-17 / 3, 5 / 3, 40 / 3])
    assert_allclose(
        systems.cross_correlation(y, x, circular=True, normalized=True),
        [-0.3754671886544782, 0.11043152607484653, 0.8834522085987723],
    )


@given(st.integers(1, 400), st.integers(0, 100), st.booleans())
def test_against_numpy_and_zero_padding(m, extra, is_complex):
    rng, length = np.random.default_rng(m), m + extra
    y, x = rng.normal(size=length), rng.normal(size=m) * (1 + 2j if is_complex else 1)
    expected = np.correlate(y, x, "full")[m - 1 :] / length
    assert_allclose(systems.cross_correlation(y, x), expected, atol=1e-12)
    padded = systems.cross_correlation(np.pad(y, (0, m)), np.pad(x, (0, length)), circular=True)
    assert_allclose(padded[:length] * (length + m) / length, expected, atol=1e-12)


def test_auto_correlation_starts_at_the_power():
    assert_allclose(systems.auto_correlation([1, 2, 3], circular=True), [14 / 3, 11 / 3, 11 / 3])
    assert_allclose(systems.auto_correlation([1, 2, 3], normalized=True), [1, 8 / 14, 3 / 14])


def test_case_study_2_2_radar():
    x = np.sin(np.pi * np.arange(512) ** 2 / 511)
    echo = np.pad(0.02 * x, (1304, 232))
    y = echo + np.random.default_rng(0).uniform(-0.1, 0.1, 2048)
    assert systems.energy(x) == approx(255.5)
    assert systems.cross_correlation(echo, x)[1304] == approx(0.0024951171875)
    assert systems.cross_correlation(echo, x, normalized=True)[1304] == approx(1)
    assert systems.cross_correlation(y, x, normalized=True)[1304] == approx(0.13163410222248798)
    assert 1.86e5 * systems.estimate_delay(y, x) / 2e7 == approx(12.1272)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: systems.cross_correlation([1], [1, 2]), "no longer than y"),
        (lambda: systems.cross_correlation([1, 2], [1], circular=True), "as long as y"),
        (lambda: systems.cross_correlation([1, 2], [0], normalized=True), "non-zero"),
        (lambda: systems.correlation_coefficient([1, 2], [3, 3]), "constant"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(ValueError, match=message):
        call()
