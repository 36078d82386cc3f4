import numpy as np
import pytest
import scipy.signal
from pytest import approx

from fdsp_course import filters, fir


def attenuation(b, start):
    return -20 * np.log10(
        abs(scipy.signal.freqz(b, 1, np.linspace(start, 0.5, 4001), fs=1)[1]).max()
    )


def test_example_6_4():
    b = fir.frequency_sampled(20, [1] * 6 + [0] * 5)
    assert b[[10, 9, 0]] == approx([0.5238095238095238, 0.31860690475368464, -0.03247999865287989])
    assert attenuation(b, 6 / 21) == approx(15.6355, abs=1e-4)


@pytest.mark.parametrize("antisymmetric", [False, True])
@pytest.mark.parametrize("m", [1, 2, 9, 14])
def test_amplitude_passes_through_the_samples(m, antisymmetric):
    samples = np.random.default_rng(m).normal(size=m // 2 + 1)
    b = fir.frequency_sampled(m, samples, antisymmetric=antisymmetric)
    samples[0] *= not antisymmetric
    assert filters.amplitude_response(b, fir.sample_frequencies(m, 8), 8) == approx(samples)


@pytest.mark.parametrize("n_free", [1, 2, 3])
def test_no_nearby_transition_samples_are_better(n_free):
    def design(values):
        return fir.frequency_sampled(30, [1] * 5 + [*values] + [0] * (11 - n_free))

    values, db, b = fir.transition_samples(30, 5, n_free)
    edge = (5 + n_free) / 31
    assert b == approx(design(values))
    assert db == approx(attenuation(b, edge), abs=0.01)
    for nudge in np.random.default_rng(0).normal(0, 1e-3, (8, n_free)):
        assert attenuation(design(values + nudge), edge) < db + 0.01


def test_parabola_method_takes_the_vertex():
    trials = [0.25, 0.5, 0.75]
    designs = [fir.frequency_sampled(20, [1] * 6 + [x] + [0] * 4) for x in trials]
    c2, c1, _ = np.polyfit(trials, [attenuation(b, 7 / 21) for b in designs], 2)
    found = fir.transition_samples(20, 6, method="parabola")
    assert found.values == approx([-c1 / (2 * c2)], abs=1e-4)
    assert found.attenuation_db < fir.transition_samples(20, 6).attenuation_db


@pytest.mark.parametrize(
    ("weight", "centre", "ripple", "db"),
    [(1, 0.3151887511085979, 0.0599, 21.90), (10, 0.324788461936496, 0.0193, 20.53)],
)
def test_example_6_7(weight, centre, ripple, db):
    spec = filters.Specification("bandpass", (15, 25), (12.5, 27.5), 0.1, 0.1, fs=80)
    f = np.arange(41)
    target = spec.target(f)
    b = fir.least_squares(40, f, target, 80, weights=np.where(target == 1, weight, 1))
    assert b[20] == approx(centre)
    achieved = filters.achieved_ripples(b, [1], spec, two_sided=True)
    assert achieved.passband == approx(ripple, abs=1e-4)
    assert filters.stopband_ripple_to_db(achieved.stopband) == approx(db, abs=0.01)


def test_dense_least_squares_approaches_firls_with_squared_weights():
    f = (np.arange(2000) + 0.5) / 40
    weights = np.select([f < 15, f > 20], [1, 3], 0)
    expected = scipy.signal.firls(21, [0, 15, 20, 50], [1, 1, 0, 0], weight=[1, 9], fs=100)
    assert fir.least_squares(20, f, f < 15, 100, weights=weights) == approx(expected, abs=1e-5)


def test_least_squares_recovers_a_filter_of_odd_order():
    b, f = [1, -2, 5, 5, -2, 1], np.linspace(0, 50, 4)
    assert fir.least_squares(5, f, filters.amplitude_response(b, f, 100), 100) == approx(b)


@pytest.mark.parametrize("m", [5, 6])
def test_too_few_points_are_refused(m):
    with pytest.raises(ValueError, match="points that constrain"):
        fir.least_squares(m, [0, 25, 50], [1, 1, 0], 100)
