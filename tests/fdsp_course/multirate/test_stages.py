from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose

from fdsp_course import multirate

CD_TO_DAT = multirate.chain_stages(44100, [(8, 7), (5, 7), (4, 3)])


def tone(f, n):
    return np.sin(2 * np.pi * f * np.arange(n) / 44100)


def level_db(stages, f_in, f_out):
    y = multirate.convert_in_stages(tone(f_in, 1000), stages, 60)[-1][100:580]
    return 20 * np.log10(abs(np.fft.rfft(y)[f_out // 100]) / 240)


def test_cd_to_dat_case_study():
    assert multirate.single_stage(44100, 48000).cutoff == 137.8125
    assert [stage.cutoff for stage in CD_TO_DAT] == [2756.25, 3600, 4500]
    filters = np.array([multirate.converter_filter(up, down, 60) for up, down, _ in CD_TO_DAT])
    assert_allclose(filters[:, 30], [1, 0.714285714286, 1])
    assert_allclose(filters.sum(axis=1), [7.98080043929, 4.99544595931, 3.99687526486])
    delay = sum(stage.delay(60) for stage in CD_TO_DAT)
    assert_allclose(delay, 0.412414965986e-3)
    signals = multirate.convert_in_stages(tone(1000, 401), CD_TO_DAT, 60)
    assert [len(y) for y in signals] == [401, 458, 327, 436]
    assert_allclose(signals[-1][100:103], [-0.876636691137, -0.934301605811, -0.971172593123])
    ideal = np.sin(2 * np.pi * 1000 * (np.arange(436) / 48000 - delay))
    assert_allclose(abs(signals[-1] - ideal)[40:].max(), 0.00677, atol=1e-5)


def test_the_planned_order_keeps_the_band_that_the_textbook_order_loses():
    gains = [level_db(CD_TO_DAT, f, f) for f in (1000, 5000, 10000, 15000, 18000, 20000)]
    assert_allclose(gains, [-0.025, 0.014, 0.032, -2.20, -8.66, -33.4], rtol=2e-3, atol=1e-3)
    assert_allclose(level_db(CD_TO_DAT, 20000, 16000), -16.2, atol=0.05)
    gains = [level_db(multirate.plan_stages(44100, 48000), f, f) for f in (15000, 18000, 20000)]
    assert_allclose(gains, [-0.011, -0.86, -3.48], atol=0.005)


@pytest.mark.parametrize(
    ("fs_in", "fs_out", "count"),
    [
        (48000, 44100, 3),
        (8000, 44100, 3),
        (96000, 8000, 2),
        (2822400, 1, 7),
        (0.3, 0.1, 1),
        (1, 216, 3),
    ],
)
def test_plans_are_short_exact_and_never_dip(fs_in, fs_out, count):
    stages = multirate.plan_stages(fs_in, fs_out)
    assert len(stages) == count
    assert_allclose(stages[-1].output_rate, fs_out)
    assert max(max(up, down) for up, down, _ in stages) <= 10
    assert min(stage.fs for stage in stages) >= min(fs_in, fs_out)


def test_equal_rates_need_no_stage():
    assert multirate.convert_in_stages([1, 2], multirate.plan_stages(8, 8), 10)[-1].tolist() == [
        1,
        2,
    ]


def test_refuses_ratios_that_cannot_be_split():
    with pytest.raises(ValueError, match="largest prime factor in 11/10"):
        multirate.plan_stages(1000, 1100)
    with pytest.raises(ValueError, match="must be a fraction"):
        multirate.single_stage(1, np.pi)


def test_fractional_delay_of_a_tone():
    k = np.arange(100)
    y = multirate.fractional_delay(np.sin(0.3 * k), 5, 2, 81, design="blackman")
    assert_allclose(y[40:], np.sin(0.3 * (k[40:] - 83 / 5)), atol=1e-3)


@pytest.mark.parametrize("m", [7, 20, 40])
@pytest.mark.parametrize("samples", ["41/4", "21/2", "22/3", "3", "1", "2/3", "50"])
def test_delay_plan_agrees_with_a_search(samples, m):
    samples = Fraction(samples)
    plans = [(up, d) for up in range(2, 70) if 0 < (d := samples * up - m) < up and d % 1 == 0]
    if plans:
        assert multirate.plan_fractional_delay(float(samples / 1000), 1000, m) == plans[0]
    else:
        with pytest.raises(ValueError, match="m must be such that"):
            multirate.plan_fractional_delay(float(samples / 1000), 1000, m)
