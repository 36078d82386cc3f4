import numpy as np
import pytest
from scipy import signal

from grader.engine import compare as c

TAPS, PAIR = c.Samples(), c.TransferFunction()


def miss(limit, form, design):
    return limit.miss(form, form.read(design))


def test_a_miss_gives_the_frequency_and_the_amount():
    # |H| = cos(pi f / fs), which is -3.0103 dB at fs / 4.
    found = miss(c.Gain("passband", 0, 250, 1000, low=-1), TAPS, [0.5, 0.5])
    assert (found.frequency, round(found.level_db, 4)) == (250, -3.0103)
    assert "2.01 dB below the limit of -1 dB" in found.text


def test_a_design_that_touches_its_limits_passes():
    sos = signal.ellip(5, 0.5, 60, 200, fs=1000, output="sos")
    assert not miss(c.Gain("passband", 0, 200, 1000, low=-0.5, high=0), c.Sections(), sos)
    assert miss(c.Gain("passband", 0, 200, 1000, low=-0.49, high=0), c.Sections(), sos)


def test_a_narrow_resonance_cannot_hide_between_grid_points():
    pole = (1 - 1e-7) * np.exp(2j * np.pi * 0.31234567)
    design = [1e-5], np.poly([pole, pole.conjugate()])
    found = miss(c.Gain("stopband", 200, 500, 1000, high=-20), PAIR, design)
    assert found.frequency == pytest.approx(312.34567)


@pytest.mark.parametrize("order", [2, 100])
@pytest.mark.parametrize(("gain", "stable"), [(0.9, True), (1.0, False), (1.1, False)])
def test_stability(order, gain, stable):
    design = [1], np.r_[1, np.zeros(order - 1), -gain]
    assert (miss(c.Stable(), PAIR, design) is None) == stable


def test_order_ignores_idle_zeros():
    assert not miss(c.MaxOrder(2), TAPS, [1, 2, 1, 0])
    assert miss(c.MaxOrder(2), TAPS, [1, 2, 1, 1])
    assert not miss(c.MaxOrder(3), c.Sections(), signal.butter(3, 0.2, output="sos"))


def test_linear_phase():
    assert not miss(c.LinearPhase(), TAPS, [0, 1, 0, -1])
    assert miss(c.LinearPhase(symmetry=1), TAPS, [1, 0, -1])
    assert miss(c.LinearPhase(), TAPS, [1, 2, 3])
    assert miss(c.LinearPhase(), PAIR, ([1, 1], [1, 0.5]))


@pytest.mark.parametrize("taps", [[], [1, np.nan], [1, 1j], np.ones(9000)])
def test_what_is_no_filter_is_refused(taps):
    with pytest.raises(c.WrongForm):
        miss(c.MaxOrder(10**6), TAPS, taps)


def second_tap(taps, scale):
    return scale * np.abs(taps[1])


def test_a_bound_measures_and_an_unmeasurable_design_misses():
    bound = c.Bound("second tap", second_tap, high=1, given={"scale": 2})
    assert not miss(bound, TAPS, [0, -0.5])
    assert "is 1.2, 0.2 above" in miss(bound, TAPS, [0, 0.6]).text
    assert miss(bound, TAPS, [0])
    assert miss(bound, TAPS, [0, np.nan])


def first_tap(taps):
    return taps.astype(float)[0]


def test_a_bound_drops_only_an_imaginary_part_that_is_noise():
    bound = c.Bound("first tap", first_tap, high=1)
    assert not miss(bound, TAPS, [0.5 + 1e-17j])
    assert miss(bound, TAPS, [0.5 + 3j])
