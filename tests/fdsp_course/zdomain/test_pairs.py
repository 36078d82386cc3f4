import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.signal import lfilter

from fdsp_course import zdomain

K = np.arange(21)
B, A = [2, 1, -3], [2, -1, 0.5]


def samples(b, a):
    return lfilter(b, a, K == 0)


@pytest.mark.parametrize(
    ("signal", "x"),
    [
        ("impulse", K == 0),
        ("exponential", 0.9**K),
        ("ramp", K * 0.9**K),
        ("sine", 0.9**K * np.sin(2 * K)),
        ("cosine", 0.9**K * np.cos(2 * K)),
    ],
)
def test_pairs(signal, x):
    assert_allclose(samples(*zdomain.transform_pair(signal, 0.9, 2)), x, atol=1e-12)


def test_properties_act_on_the_samples_as_stated():
    x = samples(B, A)
    assert_allclose(samples(*zdomain.delayed(B, A, 2)), np.append([0, 0], x[:-2]))
    assert_allclose(samples(*zdomain.times_exponential(B, A, -0.7)), (-0.7) ** K * x)
    assert_allclose(samples(*zdomain.times_ramp(B, A)), K * x, atol=1e-12)
    assert_allclose(samples(*zdomain.series(B, A, B, A)), np.convolve(x, x)[:21], atol=1e-12)
    assert zdomain.initial_value(B, A) == x[0]
    top, bottom = zdomain.time_reversed(B, A)
    assert np.polyval(top, 0.1) / np.polyval(bottom, 0.1) == pytest.approx(x @ 0.1**K)


def test_region_of_convergence():
    assert zdomain.region_of_convergence([0.3 + 0.4j, 0.1], [-2, 3]) == (0.5, 2)
    assert zdomain.region_of_convergence([]) == (0, np.inf)
    assert zdomain.region_of_convergence([1j], [1]) is None


@pytest.mark.parametrize(
    ("b", "poles", "limit"),
    [
        ([0, 10, 6], [0.8, 0.4, 1], 400 / 3),
        ([1], [0.5 + 0.5j, 0.5 - 0.5j, 1], 2),
        ([1], [0.5], 0),
        ([0], [2], 0),
        ([1, -2], [2, 1], 1),
        ([1], [1, 1], None),
        ([1], [1j, -1j], None),
        ([1], [1, 1.1], None),
    ],
)
def test_final_value_exists_only_for_a_signal_that_settles(b, poles, limit):
    value = zdomain.final_value(b, np.poly(poles))
    assert value == pytest.approx(limit)
    assert not isinstance(value, complex)


@pytest.mark.parametrize(
    ("d", "pole", "degrees", "settled"),
    [
        (0.1, 0.7701562118716425, [9, 26.1, 40.59, 89.41654702698871], 16),
        (
            3 - 8**0.5,
            2**0.5 - 1,
            [15.441558772842875, 43.67532368147128, 64.41558772842886, 89.99995822195653],
            7,
        ),
        (0.5, 0.25 + 0.6614378277661476j, [45, 112.5, 123.75, 89.97536659240723], 12),
    ],
)
def test_satellite_loop(d, pole, degrees, settled):
    loop = zdomain.closed_loop(*zdomain.series([1, -1], 1, [0, d, d], [1, -2, 1]))
    b, a = zdomain.from_poles_zeros(*zdomain.poles_zeros(*loop, cancel=True))
    assert_allclose([b, a], [[0, d, d], [1, d - 1, d]])
    assert abs(zdomain.poles_zeros(b, a).poles - pole).min() < 1e-7
    assert zdomain.dc_gain(b, a) == pytest.approx(1)
    assert_allclose(zdomain.jury_table(a).first_entries, [1, 1 - d**2, 4 * d * (1 - d) / (1 + d)])
    y = zdomain.inverse_z_transform(*zdomain.series(b, a, [90], [1, -1]), K)
    assert_allclose(y[[1, 2, 3, 20]], degrees)
    assert np.flatnonzero(abs(y - 90) > 1.8).max() + 1 == settled


def test_modes_cancel_and_repeat():
    natural, forced = zdomain.response_modes(
        [1, -0.3], np.poly([0.5, -1]), [1, -0.5], [1, 0.7, -0.3]
    )
    assert_allclose([natural, forced], [[-1], [-1]])


def test_flow_graph_obeys_its_node_equations():
    x = np.random.default_rng(0).normal(size=20)
    u, y, delays = zdomain.flow_graph_signals(B, A, x)
    assert_allclose(np.convolve(u, A)[:20] / 2, x)
    assert_allclose(y, lfilter(B, A, x))
    assert delays == 2
