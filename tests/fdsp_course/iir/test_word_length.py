import numpy as np
import pytest
import scipy.signal
from numpy.testing import assert_allclose

from fdsp_course import iir

NORMS = "l2", "linf", "l1"


def test_example_7_14_scaling():
    b, a = [0, 4, 0], [1, 0, -0.64]
    norms = [iir.filter_norm(b, a, norm) for norm in NORMS]
    assert_allclose(norms, [5.20579206295, 11.1111111111, 11.1111111111], rtol=1e-10)
    assert_allclose(iir.filter_norm([1], a, "l1"), 2.77777777778, rtol=1e-10)
    assert_allclose(iir.overflow_scale(b, a), 0.09)


def test_the_inner_node_can_set_the_scale():
    assert_allclose(iir.overflow_scale([0.01], [1, -0.9], "linf"), 0.1)


@pytest.mark.parametrize("r", [0.7, 0.9999])
def test_norms_against_closed_forms(r):
    assert_allclose(iir.filter_norm([1], [1, r], "l1"), 1 / (1 - r), rtol=1e-9)
    assert_allclose(iir.filter_norm([1], [1, r], "l2"), (1 - r**2) ** -0.5, rtol=1e-9)
    peak = iir.filter_norm([1], [1, -2 * r * np.cos(1), r**2], "linf")
    assert_allclose(peak, 1 / ((1 - r**2) * np.sin(1)), rtol=1e-9)


@pytest.mark.parametrize("seed", range(8))
def test_norms_of_random_filters(seed):
    rng = np.random.default_rng(seed)
    poles = rng.uniform(0, 0.95, seed % 4) * np.exp(1j * rng.uniform(0, np.pi, seed % 4))
    b, a = rng.normal(size=seed + 1), np.atleast_1d(np.poly([*poles, *poles.conj()]))
    h = scipy.signal.lfilter(b, a, scipy.signal.unit_impulse(2000))
    l2, linf, l1 = (iir.filter_norm(b, a, norm) for norm in NORMS)
    assert_allclose([l2, l1], [np.linalg.norm(h), abs(h).sum()])
    assert_allclose(linf, abs(np.fft.rfft(h, 1 << 15)).max(), rtol=1e-5)


def test_an_unstable_filter_has_no_norm():
    with pytest.raises(ValueError, match="a must be stable"):
        iir.filter_norm([1], [1, -1], "l1")


def test_roundoff_noise_matches_a_simulation_of_direct_form_2():
    b, a, q = np.array([0.5377, 0.3183, 0.2718]), np.array([1, -1.1314, 0.6931]), 2.0**-10
    x = np.random.default_rng(0).normal(size=8000)
    u, y = np.zeros(3), []
    for sample in x:
        u[1:] = u[:-1]
        u[0] = sample - q * np.round(a[1:] * u[1:] / q).sum()
        y.append(q * np.round(b * u / q).sum())
    measured = np.var(y - scipy.signal.lfilter(b, a, x))
    assert_allclose(iir.roundoff_noise_power(b, a, q), measured, rtol=0.1)


def test_example_7_15_limit_cycle():
    y = iir.fixed_point_filter([3], [1, 0.7], scipy.signal.unit_impulse(20), 4, 4)
    assert y.tolist() == [3, -2, 1.5, -1] + [0.5, -0.5] * 8
    assert iir.limit_cycle(y) == (2, 0.5)


def test_truncating_the_magnitude_ends_a_first_order_limit_cycle():
    y = iir.fixed_point_filter([1], [1, 0.7], np.zeros(20), 4, 4, mode="toward_zero", initial=[3])
    assert y[:4].tolist() == [-2, 1, -0.5, 0]
    assert iir.limit_cycle(y) is None


def test_clipping_cures_an_overflow_oscillation():
    arguments = [1], [1, -1.2, 0.6], np.zeros(200), 12, 1
    wrapped = iir.fixed_point_filter(*arguments, overflow="wrap", initial=[0.7, -0.7])
    clipped = iir.fixed_point_filter(*arguments, overflow="clip", initial=[0.7, -0.7])
    assert_allclose(iir.limit_cycle(wrapped).amplitude, 2 / (1 + 1.2 + 0.6), atol=0.003)
    assert abs(clipped[100:]).max() < 0.003


def test_a_long_word_approaches_the_exact_filter():
    b, a = scipy.signal.butter(3, 0.3)
    x = np.random.default_rng(0).uniform(-1, 1, 50)
    assert_allclose(
        iir.fixed_point_filter(b, a, x, 40, 4), scipy.signal.lfilter(b, a, x), atol=1e-9
    )


def test_a_response_that_is_still_decaying_is_not_called_a_cycle():
    with pytest.raises(ValueError, match="simulate more"):
        iir.limit_cycle([8, 7, 6, 5, 4, 3])


def test_overflow_characteristics():
    x = [-3.5, -1.25, -1, 0.3, 1, 2.5]
    assert_allclose(iir.limit_range(x, 1, "wrap"), [0.5, 0.75, -1, 0.3, -1, 0.5])
    assert_allclose(iir.limit_range(x, 1, "clip"), [-1, -1, -1, 0.3, 1, 1])


def test_the_pole_grid_holds_the_roots_of_every_stable_complex_section():
    sections = [(i, j) for i in range(-16, 16) for j in range(8) if i * i < 32 * j]
    expected = [max(np.roots([8, i, j]), key=np.imag) for i, j in sections]
    direct, coupled = iir.realizable_poles(5), iir.realizable_poles(5, form="coupled")
    assert_allclose(np.sort(direct.round(9)), np.sort(np.round(expected, 9)))
    assert (abs(coupled) < 1).all()
    assert (abs(direct) < 0.35).sum() == 0 < (abs(coupled) < 0.35).sum()
