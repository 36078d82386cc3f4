import numpy as np
import pytest
from numpy.testing import assert_allclose
from pytest import approx

from fdsp_course import sampling


def test_dc_counts_as_distortion():
    assert sampling.total_harmonic_distortion([0.3, 10, 0.5, 0.2]) == approx(0.3338814969850999)


def test_a_clipped_cosine():
    d, _ = sampling.harmonics(np.cos(2 * np.pi * np.arange(64) / 64).clip(-0.8, 0.8))
    assert d[1] == approx(0.8956746457102136)
    assert sampling.total_harmonic_distortion(d) == approx(0.7943420951910231)


@pytest.mark.parametrize("n", [15, 16])
def test_an_ideal_amplifier(n):
    d, theta = sampling.harmonics(3 * np.cos(2 * np.pi * np.arange(n) / n - 0.4))
    assert_allclose(d, [0, 3, 0, 0, 0, 0, 0, 0], atol=1e-14)
    assert theta[1] == approx(-0.4)
    assert sampling.total_harmonic_distortion(d) < 1e-25


def test_silence_has_no_distortion_figure():
    with pytest.raises(ValueError, match="amplitudes must be non-zero"):
        sampling.total_harmonic_distortion([0, 0])
