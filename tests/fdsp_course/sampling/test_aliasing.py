import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pytest import approx

from fdsp_course import sampling


def test_example_1_5():
    f, phase = sampling.alias_tone(90, 100, phase=-np.pi / 2)
    expected = [0, -0.5877852522924734, -0.9510565162951538, -0.9510565162951534]
    assert f == 10
    assert_allclose(np.cos(2 * np.pi * f * np.arange(4) / 100 + phase), expected, atol=1e-14)


@given(st.floats(-1000, 1000), st.floats(1, 300), st.floats(-3, 3))
def test_an_alias_has_the_same_samples(f, fs, phase):
    alias, t = sampling.alias_tone(f, fs, phase=phase), np.arange(9) / fs
    assert 0 <= alias.frequency <= fs / 2 + 1e-9
    seen = np.cos(2 * np.pi * alias.frequency * t + alias.phase)
    assert_allclose(seen, np.cos(2 * np.pi * f * t + phase), atol=1e-9)


@pytest.mark.parametrize(
    ("alpha", "fs", "seen"),
    [(2, 8, -2), (1, 4, -2), (0.75, 3, 1), (0.6, 2.4, 0.4), (0.5, 2, 0), (0.4, 1.6, -0.4)],
)
def test_case_study_1_2_filmed_disk(alpha, fs, seen):
    assert sampling.oversampling_factor(2, fs) == approx(alpha)
    assert sampling.alias_frequency(-2, fs, signed=True) == approx(seen)


def test_the_sampled_spectrum_is_the_transform_of_the_samples():
    f, fs, k = np.linspace(-3, 3, 13), 1.5, np.arange(-20, 21)

    def gaussian(u):  # its own Fourier transform
        return np.exp(-np.pi * u**2)

    expected = np.exp(-2j * np.pi * np.outer(f, k) / fs) @ gaussian(k / fs)
    assert_allclose(sampling.sampled_spectrum(gaussian, f, fs), expected, atol=1e-12)
