import numpy as np
import pytest
import scipy.signal
from pytest import approx

from fdsp_course import filters, fir


@pytest.mark.parametrize("m", [0, 1, 2, 5, 8, 13])
@pytest.mark.parametrize("length", [3, 40])
def test_every_structure_gives_the_same_output(m, length):
    rng = np.random.default_rng(m)
    b, x = rng.normal(size=m + 1), rng.normal(size=length)
    expected = approx(scipy.signal.lfilter(b, 1, x))
    assert fir.direct_form(b, x) == expected
    assert fir.direct_form(b, x, form="transposed") == expected
    assert fir.cascade_filter(*fir.to_cascade(b), x) == expected
    assert fir.lattice_filter(*fir.to_lattice(b), x) == expected
    for taps in (b + b[::-1], b - b[::-1]):
        assert fir.direct_form(taps, x, form="folded") == approx(scipy.signal.lfilter(taps, 1, x))
    sections, gain = fir.to_cascade(b)
    assert (sections[:, 0].tolist(), gain) == ([1] * ((m + 1) // 2), b[0])


@pytest.mark.parametrize("window", ["rectangular", "hann", "blackman"])
def test_long_cascade_with_vanishing_end_taps_stays_accurate(window):
    b = fir.windowed_lowpass(120, 25, 100, window=window)
    x = np.random.default_rng(0).normal(size=300)
    cascade = fir.to_cascade(b)
    assert cascade.sections.shape == (60, 3)
    assert fir.cascade_filter(*cascade, x) == approx(scipy.signal.lfilter(b, 1, x), abs=1e-8)


def test_lattice_of_example_6_16():
    reflections, gain = fir.to_lattice([2, 6, -4])
    assert (reflections.tolist(), gain) == ([-3, -2], 2)


def test_lattice_breakdown_is_reported():
    assert fir.to_lattice([1, 1]).reflections.tolist() == [1]
    with pytest.raises(fir.DesignError, match="linear-phase"):
        fir.to_lattice([1, 3, 1])
    with pytest.raises(ValueError, match=r"b\[0\]"):
        fir.to_lattice([0, 1])


def test_quartet_has_its_four_zeros_and_survives_rounding():
    sections, gain = fir.linear_phase_quartet(0.8, 1.1)
    z = 0.8 * np.exp(1.1j)
    assert fir.from_cascade(sections, gain) == approx(np.poly([z, z.conj(), 1 / z, 1 / z.conj()]))
    assert filters.linear_phase_type(fir.from_cascade(sections.round(1), gain)).type == 1
