import numpy as np
import pytest
from pytest import approx

from fdsp_course import filters, fir, iir, sampling


def test_snr_of_section_6_1():
    assert fir.snr_db(0.5, 0.01**2 / 3) == approx(41.76091259055681)


def test_output_snr_matches_a_simulation():
    b, k = [1, 2, -0.5], np.arange(50_000)
    tone = np.convolve(b, 3 * np.sin(2 * np.pi * 0.11 * k), "valid")
    noise = np.convolve(b, np.random.default_rng(0).uniform(-1, 1, k.size), "valid")
    measured = 10 * np.log10(tone.var() / noise.var())
    assert fir.output_snr_db(b, 3, 11, 1 / 3, 100) == approx(measured, abs=0.1)


@pytest.mark.parametrize("order", [1, 2])
def test_backward_difference_is_exact_on_polynomials_of_its_order(order):
    t = np.arange(10) / 50
    slope = np.convolve(fir.backward_difference(50, order=order), t**order, "valid")
    assert slope == approx(order * t[order:] ** (order - 1))


def test_example_6_17():
    h, q = 10 * 0.9 ** np.arange(31), sampling.quantization_level(-10, 10, 8)
    assert q == 0.078125
    assert fir.input_rounding_noise([1], q) == approx(0.0005086263020833334)
    assert fir.power_gain(h) == approx(525.5496956089838)
    assert fir.input_rounding_noise(h, q) == approx(0.2673083982386189)


@pytest.mark.parametrize(
    ("norm", "size", "scale"),
    [
        ("l1", 3.6453587047627294, 0.27432142650145275),
        ("l2", 1.2642906381086465, 0.7909573715549931),
        ("linf", 3.6453587047627294, 0.27432142650145275),
    ],
)
def test_example_6_19(norm, size, scale):
    b = 1 / np.arange(1, 22)
    assert iir.filter_norm(b, [1], norm) == approx(size)
    assert iir.overflow_scale(b, [1], norm) == approx(scale)


def test_product_rounding_matches_a_simulation():
    products, q = np.random.default_rng(0).normal(size=(20_000, 8)), 2**-8
    exact = products.sum(axis=1)
    each = sampling.quantize(products, q).sum(axis=1) - exact
    once = sampling.quantize(exact, q) - exact
    assert fir.product_rounding_noise(7, q) == approx(each.var(), rel=0.05)
    assert fir.product_rounding_noise(7, q, double_accumulator=True) == approx(once.var(), rel=0.05)


def test_coefficient_bound_is_reached_when_every_tap_is_a_tie():
    b = (np.arange(6) + 0.5) / 8
    rounded, _, q = filters.quantize_coefficients(b, [1], 4)
    assert abs(np.fft.rfft(rounded - b, 64)).max() == approx(fir.coefficient_error_bound(5, q))
