import numpy as np
import pytest
import scipy.signal
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fdsp_course import filters, iir, zdomain
from fdsp_course.filters import Specification

HIGHPASS = Specification("highpass", 42, 40, 0.05, 0.05, fs=200)
AP, AS = 0.44552789422304506, 26.020599913279625
ELLIPTIC = scipy.signal.ellip(6, AP, AS, 42, "high", fs=200)


@pytest.mark.parametrize(
    ("dp", "ds", "ap", "attenuation"),
    [
        (0.05, 0.05, AP, AS),
        (0.28391363683070747, 0.10767686505537202, 2.900691934121802, 19.35755194296888),
        (0.04, 0.02, 0.35457533920863205, 33.979400086720375),
        (0.02, 0.02, 0.175478486150103, 33.979400086720375),
    ],
)
def test_ripples_in_decibels(dp, ds, ap, attenuation):
    assert filters.passband_ripple_to_db(dp) == approx(ap)
    assert filters.stopband_ripple_to_db(ds) == approx(attenuation)


@given(st.floats(1e-15, 0.999))
def test_decibels_round_trip(ripple):
    same = approx(ripple, rel=1e-12, abs=0)
    assert filters.passband_ripple_from_db(filters.passband_ripple_to_db(ripple)) == same
    assert filters.stopband_ripple_from_db(filters.stopband_ripple_to_db(ripple)) == same


def test_one_pole_lowpass_of_example_5_1():
    spec = Specification("lowpass", 0.1, 0.4, 0.3, 0.2, fs=1)
    ripples = filters.achieved_ripples(*filters.one_pole_lowpass(0.5), spec)
    assert ripples == approx((0.28391363683070747, 0.10767686505537202))


def test_chebyshev_lowpass_of_section_5_1():
    b = 0.009480826688671033 * np.array([1, 4, 6, 4, 1])
    a = [1, -2.2870237925053774, 2.5478856080318746, -1.4655790131725974, 0.36960114005777045]
    spec = Specification("lowpass", 0.15, 0.25, 0.08, 0.08, fs=1)
    assert filters.achieved_ripples(b, a, spec) == approx((0.08, 0.02640239612109951))
    blocks = [
        ([b[0]], [1]),
        ([1, 2, 1], [1, -1.03277772634501, 0.7766156505442771]),
        ([1, 2, 1], [1, -1.2542460661603663, 0.47591255700131874]),
    ]
    assert np.array(filters.series(blocks)) == approx(np.array([b, a]))


def test_bands_and_target_of_three_band_types():
    stop = Specification("bandstop", [200, 800], np.array([300, 750]), 0.04, 0.02, 2000)
    assert stop.bands == ((0, 200, 1), (300, 750, 0), (800, 1000, 1))
    assert (stop.transition_width, stop.cutoffs) == (50, (250, 775))
    assert stop.target([0, 225, 500, 775, 1000]) == approx([1, 0.75, 0, 0.5, 1])
    assert len({stop, Specification("bandstop", (200, 800), (300, 750), 0.04, 0.02, 2000)}) == 1
    band = Specification("bandpass", (40, 60), (36, 64), 0.02, 0.02, 200)
    assert band.bands == ((0, 36, 0), (40, 60, 1), (64, 100, 0))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("lowpass", 30, 20, 0.1, 0.1), "Fp < Fs"),
        (("bandpass", (10, 40), (20, 30), 0.1, 0.1), "Fs1 < Fp1 < Fp2 < Fs2"),
        (("bandstop", 10, 20, 0.1, 0.1), "rising pair"),
        (("lowpass", 20, 50, 0.1, 0.1), "fs/2 = 50"),
        (("lowpass", 20, 30, 0.1, 40), "stopband_ripple"),
        ((0, 20, 30, 0.1, 0.1), "band_type"),
    ],
)
def test_impossible_specifications_are_refused(arguments, message):
    with pytest.raises(ValueError, match=message):
        Specification(*arguments, fs=100)


def test_passband_limit_is_one_sided_unless_asked():
    b, a = ELLIPTIC
    loose = Specification("highpass", 42, 40, 0.05, 0.06, fs=200)
    assert filters.meets_specification(b, a, HIGHPASS)
    assert not filters.meets_specification(0.999 * b, a, loose)
    assert not filters.meets_specification(1.01 * b, a, loose)
    assert filters.meets_specification(1.01 * b, a, loose, two_sided=True)
    assert not filters.meets_specification(1.01 * b, a, HIGHPASS, two_sided=True)


def test_unstable_filter_with_the_right_magnitude_fails():
    b, a = ELLIPTIC
    assert filters.band_gains(b, a[::-1], HIGHPASS) == approx((0.95, 1, 0.05), rel=1e-5)
    assert not filters.meets_specification(b, a[::-1], HIGHPASS)


def test_a_peak_narrower_than_the_grid_is_found():
    gains = filters.band_gains(*filters.resonator(17.123, 1e-5, 200), HIGHPASS)
    assert gains.stopband_max == approx(1)


def test_case_study_design_and_its_rounded_coefficients():
    assert iir.design_order("elliptic", HIGHPASS) == 6
    half = [0.21549660725334038, -0.6422530674266609, 1.2176675611643974]
    assert ELLIPTIC[0] == approx([*half, -1.441767030227157, *half[::-1]])
    assert zdomain.pole_radius(ELLIPTIC[1]) == approx(0.9844645030224302)
    assert filters.coefficient_range(*ELLIPTIC) == 4
    b, a, q = filters.quantize_coefficients(*ELLIPTIC, 10)
    assert q == 1 / 128
    assert (b / q).tolist() == [28, -82, 156, -185, 156, -82, 28]
    assert (a / q).tolist() == [128, -96, 264, -92, 142, -10, 21]
    b, a, q = filters.quantize_coefficients(*ELLIPTIC, 6)
    assert (8 * b).tolist() == [2, -5, 10, -12, 10, -5, 2]
    assert (8 * a).tolist() == [8, -6, 17, -6, 9, -1, 1]
    assert zdomain.pole_radius(a) == approx(1.0865328856385754)


@pytest.mark.parametrize(
    ("bits", "radius", "gains"),
    [
        (16, 0.9844953774050099, (0.9500, 1.0161, 0.0500)),
        (12, 0.9872966873053959, (0.8458, 0.9998, 0.0974)),
        (10, 0.9848994917118187, (0.9522, 1.5963, 0.4172)),
        (8, 0.9845993632122793, (0, 0.9836, 2.1550)),  # a null has moved to 44.48 Hz
    ],
)
def test_case_study_table(bits, radius, gains):
    b, a, _ = filters.quantize_coefficients(*ELLIPTIC, bits)
    assert zdomain.pole_radius(a) == approx(radius)
    assert filters.band_gains(b, a, HIGHPASS) == approx(gains, abs=1e-4)
    assert not filters.meets_specification(b, a, HIGHPASS)


def test_ties_round_up_and_nothing_saturates():
    b, a, q = filters.quantize_coefficients([0.125, -0.125, 1], [1], 3)
    assert (b.tolist(), a.tolist(), q) == ([0.25, 0, 1], [1], 0.25)


def test_range_is_exact_around_a_power_of_two():
    assert filters.coefficient_range([-1024]) == 1024
    assert filters.coefficient_range([np.nextafter(1024, 2048)]) == 2048
    assert filters.quantize_coefficients([0.2], [1], 4, full_scale=0.25).b.tolist() == [0.1875]


def test_fewest_stable_bits_skips_lucky_short_words():
    a = [1, -1.2, 0.3]
    rounded = [filters.quantize_coefficients([1], a, bits).a[1:].tolist() for bits in (3, 5, 6)]
    assert rounded == [[-1, 0.5], [-1.25, 0.25], [-1.1875, 0.3125]]  # the second has a pole at 1
    assert filters.fewest_stable_bits([1], a) == 6
    with pytest.raises(ValueError, match="stable when rounded to 32 bits"):
        filters.fewest_stable_bits([1], [1, -2])
