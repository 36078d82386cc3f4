import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fdsp_course import systems


def test_example_2_3():
    x = np.sin(np.pi * np.arange(6) / 10)
    assert systems.backward_difference(x, 10)[3] == approx(2.212317420824743)
    assert systems.central_difference(x, 10)[3] == approx(1.8163563200134019)


@given(st.integers(0, 50_000), st.integers(1, 50_000), st.sampled_from([1, 10, 1000]))
def test_the_period_is_the_reduced_denominator(f, fs, unit):
    assert systems.sinusoid_period(f / unit, fs / unit) == fs // math.gcd(f, fs)


def test_an_irrational_ratio_has_no_period():
    assert systems.sinusoid_period(math.sqrt(2), 10) is None


@pytest.mark.parametrize("base", [0.9, -0.5, 0.3 + 0.4j])
def test_exponential_norms_match_the_sums(base):
    x = -2 * base ** np.arange(400)
    assert systems.exponential_norms(-2, base) == approx((abs(x).sum(), systems.energy(x)))


def test_the_step_and_the_sinusoid_are_power_signals():
    assert systems.exponential_norms(1, 1) == (math.inf, math.inf)
    assert systems.average_power(np.ones(9)) == 1
    assert systems.average_power(np.sin(2 * np.pi * np.arange(9) / 9)) == approx(0.5)
