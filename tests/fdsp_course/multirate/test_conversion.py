import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.signal import freqz, lfilter, resample_poly

from fdsp_course import multirate

B, X = [3, 1, 4, 1, 5, 9, 2], [1, -1, 2, 0, 3, 1]
factors, lengths = st.integers(1, 7), st.integers(1, 20)


def test_short_traces():
    assert multirate.decimate(X, B, 3).tolist() == [3, -1]
    assert multirate.interpolate(X, B, 2).tolist() == [3, 1, 1, 0, 7, 10, 5, -7, 17, 21, 19, 4]
    assert multirate.convert_rate(X, B, 2, 3).tolist() == [3, 0, 5, 21]
    assert multirate.polyphase_components(B, 3).tolist() == [[3, 1, 2], [1, 5, 0], [4, 9, 0]]


@given(lengths, lengths, factors, factors)
def test_every_structure_gives_the_same_output(n, taps, up, down):
    rng = np.random.default_rng([n, taps])
    x, b = rng.normal(size=n) + 1j * rng.normal(size=n), rng.normal(size=taps)
    fast = lfilter(b, 1, multirate.upsample(x, up))
    expected = multirate.downsample(fast, down)[: up * n // down]
    assert_allclose(multirate.convert_rate(x, b, up, down), expected, atol=1e-12)
    assert_allclose(multirate.polyphase_interpolate(x, b, up).output, fast, atol=1e-12)
    slow = multirate.polyphase_decimate(multirate.upsample(x, up), b, down).output
    assert_allclose(slow, expected, atol=1e-12)


def test_equals_resample_poly_but_for_the_delay():
    x, b = np.random.default_rng(0).normal(size=100), multirate.converter_filter(3, 2, 40)
    expected = resample_poly(x, 3, 2, window=b / 3)
    assert_allclose(multirate.convert_rate(x, b, 3, 2)[10:], expected[:-10], atol=1e-12)


def test_spectra_fold_and_repeat():
    x = np.random.default_rng(0).normal(size=12)
    spectrum = np.fft.fft(x)
    assert_allclose(multirate.downsampled_spectrum(spectrum, 3), np.fft.fft(x[::3]))
    assert_allclose(multirate.upsampled_spectrum(spectrum, 3), np.fft.fft(np.kron(x, [1, 0, 0])))


@pytest.mark.parametrize("up", [1, 2, 3, 4])
@pytest.mark.parametrize("f", [0, 3, 10, 17])
def test_images_are_the_lines_in_the_upsampled_spectrum(f, up):
    y = multirate.upsample(np.cos(2 * np.pi * f * np.arange(20) / 20), up)
    lines = np.flatnonzero(abs(np.fft.rfft(y)) > 1)
    assert multirate.image_frequencies(f, 20, up).tolist() == lines.tolist()


@pytest.mark.parametrize("m", [60, 61])
@pytest.mark.parametrize("design", multirate.DESIGNS)
def test_every_design_has_gain_l_and_the_right_cutoff(design, m):
    b = multirate.converter_filter(3, 4, m, design=design, alpha=0.8)
    f = np.linspace(0, 0.5, 501)
    gain, away = abs(freqz(b, worN=f, fs=1)[1]) / 3, abs(f - 0.1) > 0.04
    assert_allclose(b, b[::-1], atol=1e-12)
    assert_allclose(gain[100], 0.5, atol=0.03)
    assert_allclose(gain[away], f[away] < 0.1, atol=0.05 if design == "rectangular" else 0.01)


@pytest.mark.parametrize("design", multirate.DESIGNS)
def test_every_design_copes_with_extremes(design):
    assert_allclose(multirate.converter_filter(1, 1, 4, design=design), np.eye(5)[2], atol=1e-12)
    for up, m in (2, 1), (2, 2), (160, 10):
        b = multirate.converter_filter(up, 1, m, design=design)
        assert len(b) == m + 1
        assert abs(freqz(b)[1]).max() < 1.5 * up


def test_polyphase_saves_the_rate_factors():
    assert multirate.multiplication_rate(9, 100, up=3, down=2, polyphase=False) == 3000
    assert multirate.multiplication_rate(9, 100, up=3, down=2) == 500


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: multirate.decimate(X, B, 0), "down must be an integer"),
        (lambda: multirate.interpolate(X, B, 1.5), "up must be an integer"),
        (lambda: multirate.decimate([X, X], B, 2), "x must be one-dimensional"),
        (lambda: multirate.converter_filter(2, 1, 8, design="kaiser"), "design must be one of"),
        (lambda: multirate.converter_filter(2, 1, 8, alpha=1.1), "alpha must be"),
        (lambda: multirate.downsampled_spectrum(X, 4), "a multiple of down"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
