import numpy as np
import pytest
import scipy.signal
from pytest import approx

from fdsp_course import filters

F = np.linspace(0, 50, 41)


def response(b, a=1):
    return scipy.signal.freqz(b, a, F, fs=100)[1]


def test_amplitudes_of_examples_5_3_and_5_4():
    assert filters.amplitude_response([1, 2, 3, 2, 1], 1, 8) == approx([5.82842712474619])
    assert filters.amplitude_response([1, 2, 0, -2, -1], 1, 8) == approx([4.82842712474619])


def test_differentiators_of_section_5_5():
    half = np.array([0.05092958178940638, -0.1414710605261291, 1.2732395447351625])
    assert filters.amplitude_response([*half, *-half[::-1]], 1, 4) == approx([1.5285370345422868])
    assert filters.amplitude_response([1, -1], 1, 4) == approx([1.414213562373095])


@pytest.mark.parametrize(("kind", "m", "sign"), [(1, 8, 1), (2, 7, 1), (3, 8, -1), (4, 7, -1)])
def test_four_types(kind, m, sign):
    b = 1e-12 * np.random.default_rng(kind).normal(size=m + 1)
    assert filters.linear_phase_type(b).type == 0
    b = 1e12 * (b + sign * b[::-1])
    assert filters.linear_phase_type(b, 100) == (kind, m / 200)
    rotation = np.exp(-1j * np.pi * m * F / 100) * (1 if sign > 0 else 1j)
    assert filters.amplitude_response(b, F, 100) * rotation == approx(response(b))
    assert filters.group_delay(b, [1], F[1:-1], 100) == approx(m / 200)


def test_amplitude_needs_linear_phase():
    with pytest.raises(ValueError, match="symmetric"):
        filters.amplitude_response([1, 2], F, 100)


def test_group_delay_is_in_seconds_and_undefined_at_a_null():
    b, a = [1, 0.3, -2], [2, -1, 0.8]
    expected = scipy.signal.group_delay((b, a), F, fs=100)[1] / 100
    assert filters.group_delay(b, a, F, 100) == approx(expected)
    assert np.isnan(filters.group_delay([1, 1], [1], 50, 100)).all()


@pytest.mark.parametrize(
    ("zeros", "order", "kind"),
    [
        ([0.5j], 4, 1),
        ([np.exp(0.7j)], 2, 1),
        ([2, 0.5, -1], 3, 2),
        ([1, -1], 2, 3),
        ([1, 0.3 + 0.4j, 0.3 - 0.4j], 5, 4),
    ],
)
def test_shortest_linear_phase_filter_with_given_zeros(zeros, order, kind):
    b = filters.linear_phase_from_zeros(zeros)
    assert (b.size - 1, filters.linear_phase_type(b).type) == (order, kind)
    assert np.polyval(b, zeros) == approx(0)


def test_dc_gain_of_a_filter_from_zeros():
    assert filters.linear_phase_from_zeros([-1], dc_gain=3) == approx([1.5, 1.5])
    with pytest.raises(ValueError, match="zero at z = 1"):
        filters.linear_phase_from_zeros([1], dc_gain=3)


def test_zero_phase_agrees_with_filtfilt_away_from_the_ends():
    rng = np.random.default_rng(0)
    b, x = rng.normal(size=6), rng.normal(size=60)
    assert filters.zero_phase_filter(b, x)[5:-5] == approx(scipy.signal.filtfilt(b, 1, x)[5:-5])


def test_example_5_7():
    parts = filters.minimum_phase_allpass([0.2, 0.2, 0.5], [1, 0, -0.64])
    expected = [[0.5, 0.2, 0.2], [1, 0, -0.64], [0.4, 0.4, 1], [1, 0.4, 0.4]]
    assert np.array(parts) == approx(np.array(expected))
    assert filters.reflect_zero([0.2, 0.2, 0.5], -0.5 + 1.5j) == approx([0.5, 0.2, 0.2])


@pytest.mark.parametrize("seed", range(12))
def test_parts_multiply_back_and_are_what_they_claim(seed):
    b = np.append(np.zeros(seed % 3), np.random.default_rng(seed).normal(size=1 + 2 * seed))
    a = [2, -1, 0.5]
    b_min, a_min, b_all, a_all = filters.minimum_phase_allpass(b, a)
    assert response(b_min, a_min) * response(b_all, a_all) == approx(response(b, a))
    assert abs(response(b_all, a_all)) == approx(1)
    assert (abs(np.roots(b_min)) < 1).all()
    assert (abs(np.roots(a_all)) < 1).all()
    assert abs(response(*filters.magnitude_equalizer(b, a)) * response(b, a)) == approx(1)


@pytest.mark.parametrize("order", [2, 4, 7, 12])
def test_repeated_zeros_on_the_circle_stay_there(order):
    b, a = scipy.signal.butter(order, 0.3)
    assert filters.phase_class(b) == "minimum"
    assert filters.minimum_phase_allpass(b, a).a_all.tolist() == [1]
    with pytest.raises(ValueError, match="unit circle"):
        filters.magnitude_equalizer(b, a)


def test_a_zero_just_outside_is_not_mistaken_for_one_on_the_circle():
    assert filters.phase_class(np.poly([1.00001, 0.5])) == "mixed"
    assert filters.phase_class(np.poly([-1, -1, -1, -1.2])) == "mixed"


def test_long_filter_keeps_its_magnitude_and_warns_of_its_allpass_part():
    b = scipy.signal.firwin(161, 0.5)
    with pytest.warns(RuntimeWarning, match="allpass"):
        b_min = filters.minimum_phase_allpass(b, [1]).b_min
    assert abs(response(b_min)) == approx(abs(response(b)), abs=1e-10)


def test_allpass():
    assert abs(response(*filters.allpass([2, 0.6, -0.4, 0.2]))) == approx(1)
    with pytest.raises(ValueError, match="stable"):
        filters.allpass([1, 2])


def test_only_a_zero_can_be_reflected():
    with pytest.raises(ValueError, match="one of the zeros"):
        filters.reflect_zero([1, -2], 3)


def test_a_filter_of_only_zeros_is_refused():
    with pytest.raises(ValueError, match="non-zero somewhere"):
        filters.minimum_phase_allpass([0, 0], [1])
