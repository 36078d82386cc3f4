"""The nine shorter studies, against values recomputed from the textbook's models."""

import numpy as np
import pytest
import scipy.signal
from pytest import approx

from fdsp_course import wav


def test_fibonacci(study):
    numbers = study("fibonacci").numbers
    assert numbers["sequence"][:11] == [1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89]
    assert (numbers["last_term"], numbers["settled_at"]) == (10946, 16)
    assert numbers["last_ratio"] == approx(1.6180339985218033, abs=1e-14)
    assert numbers["poles"] == approx([(1 + 5**0.5) / 2, (1 - 5**0.5) / 2])
    assert numbers["closed_form_error"] < 1e-12
    assert study("fibonacci", first=2, terms=6).result.h.tolist() == [2, 1, 3, 4, 7, 11]


def test_signal_detection(study):
    numbers = study("signal_detection").numbers
    assert numbers["relative_hz"] == numbers["fixed_hz"] == [431.640625, 808.59375, 880.859375]
    clean = study("signal_detection", tone=(432.0, 809.0, 881.0), noise=0.0).result.relative
    assert clean.density == approx([228.7260891590044, 221.64414484288596, 249.41945327769716])


def test_the_relative_threshold_misses_tones_between_bins_and_invents_others(study):
    r = study("signal_detection", tone=(250.0, 501.0)).result
    assert (r.relative.missed.tolist(), r.fixed.missed.size) == ([501], 0)
    r = study("signal_detection", random_tones=0).result
    assert r.relative.false.size > 0 == r.fixed.found.size


@pytest.mark.parametrize(
    ("level", "thd"),
    [(0.9, 0.171827761405105), (0.5, 5.035197670387509), (0.3, 9.417570841119295), (1.0, 0)],
)
def test_distortion_at_other_levels(study, level, thd):
    r = study("clipping_distortion", level=level).result
    assert r.thd == approx(thd, abs=1e-9)
    assert abs(r.clipped).max() == approx(level * abs(r.recording.x).max())


def test_clipping_distortion(study):
    numbers = study("clipping_distortion").numbers
    assert numbers["thd_percent"] == approx(1.9256410514411877)
    assert numbers["power"] == approx(0.3372706408710673)
    assert numbers["odd_harmonics"] == approx([0.81335849, 0.10961643, 0.02158806, 0.01751864])
    assert numbers["fundamental_hz"] == 625


def test_elliptic_design_and_rounding(study):
    numbers = study("elliptic_quantization").numbers
    assert (numbers["order"], numbers["coefficient_range"], numbers["step"]) == (6, 4, 1 / 128)
    assert [128 * b for b in numbers["rounded_b"]] == [28, -82, 156, -185, 156, -82, 28]
    assert [128 * a for a in numbers["rounded_a"]] == [128, -96, 264, -92, 142, -10, 21]
    assert numbers["exact"]["outcome"] == "meets the specification"
    assert numbers["cascade_bits"] < numbers["direct_bits"]
    assert numbers["direct"]["6"]["outcome"] == "is unstable"
    assert numbers["direct"]["6"]["pole_radius"] == approx(1.0865328856385754)


@pytest.mark.parametrize(
    ("bits", "radius", "gains"),
    [
        (16, 0.9844953774050099, (0.9500, 1.0161, 0.0500)),
        (12, 0.9872966873053959, (0.8458, 0.9998, 0.0974)),
        (10, 0.9848994917118187, (0.9522, 1.5963, 0.4172)),
    ],
)
def test_elliptic_word_lengths(study, bits, radius, gains):
    v = study("elliptic_quantization").result.direct[bits]
    assert v.pole_radius == approx(radius)
    assert (v.passband_min, v.passband_max, v.stopband_max) == approx(gains, abs=1e-4)
    assert v.outcome == "misses the specification"


@pytest.mark.parametrize(
    ("method", "taps", "printed", "ripple", "meets"),
    [
        ("windowed", 81, 22.649, 0.0737, False),
        ("frequency-sampled", 81, 24.535, 0.0196, False),
        ("least squares", 81, 34.525, 0.0192, True),
        ("equiripple", 81, 72.834, 0.00046, True),
        ("quadrature", 161, 20.743, 0.0917, False),
    ],
)
def test_fir_bandstop(study, method, taps, printed, ripple, meets):
    d = study("fir_bandstop").result.designs[method]

    def attenuation(f):
        return -20 * np.log10(abs(scipy.signal.freqz(d.b, 1, f, fs=2000)[1]).max())

    assert (d.b.size, d.meets) == (taps, meets)
    assert attenuation(np.arange(300, 701, 4.0)) == approx(printed, abs=0.01)
    assert d.attenuation_db == approx(attenuation(np.linspace(300, 700, 4001)), abs=0.01)
    assert d.passband_error == approx(ripple, abs=5e-5)


def test_fir_bandstop_variants(study):
    retuned = study("fir_bandstop").result.retuned.values()
    assert [d.attenuation_db for d in retuned] == approx([43.94, 29.45], abs=0.01)
    shorter = study("fir_bandstop", order=32).result.designs
    assert [name for name, d in shorter.items() if d.meets] == ["equiripple"]


def test_reverb(study):
    run = study("reverb")
    h, x = run.result.h, run.result.dry.x
    assert (run.numbers["order"], run.numbers["peak_sample"]) == (3134, 448)
    assert h[[399, 400, 448, 640, 801]] == approx([0, 0.581, 1.0043, -0.33986757, 0.087958752])
    assert (h[:8192].sum(), h[:8192] @ h[:8192]) == approx((27.6554276886, 7.39135674597))
    assert run.numbers["dc_gain"] == approx(29.2941176471, rel=1e-5)
    # Bass in the longest comb loses 0.83 every 78 ms, and everything else dies sooner.
    assert 1.5 < run.numbers["reverberation_seconds"] < 0.078 * np.log(1e-3) / np.log(0.83)
    expected = scipy.signal.fftconvolve(x, h / np.linalg.norm(h))[: run.result.output.size]
    np.testing.assert_allclose(run.result.output, expected, atol=1e-5)


def test_cd_to_dat(study):
    run = study("cd_to_dat")
    assert run.numbers["rates_hz"] == [50400, 36000, 48000]
    assert run.numbers["delay_ms"] == approx(0.412414965986)
    assert run.numbers["tone"] == approx(
        {"gain_db": -33.4, "spur_db": -16.2, "spur_hz": 16000}, abs=0.05
    )
    before, after = wav.read(run.file("cd.wav")), wav.read(run.file("dat.wav"))
    assert (before.fs, after.fs) == (44100, 48000)
    assert after.x.size == approx(before.x.size * 160 / 147, abs=3)
    assert after.x.std() == approx(before.x.std(), rel=0.01)


@pytest.mark.parametrize(
    ("plan", "f", "gain"),
    [
        ("textbook", 1000, -0.025),
        ("textbook", 15000, -2.20),
        ("textbook", 18000, -8.66),
        ("wideband", 15000, -0.011),
        ("wideband", 20000, -3.48),
    ],
)
def test_cd_to_dat_tone_gains(study, plan, f, gain):
    assert study("cd_to_dat").module.convert_tone(f, plan, 60).gain_db == approx(gain, abs=0.005)


def test_chemical_process(study):
    run = study("chemical_process")
    assert run.result.h[9:12] == approx([0, 1.818181818182, 1.652892561983])
    assert run.numbers["error"] == approx(0.00247033359366)
    assert run.numbers["weights"][10:12] == approx([1.79542247686, 1.63353835722])
    assert run.numbers["tail_share"] == approx(0.00271427295989)
    short = study("chemical_process", order=8)
    assert short.numbers["error"] > 0.8 and "ends before the dead time" in short.story


def test_sine_wave_analysis(study):
    r = study("sine_wave_analysis").result
    assert len(r.methods) == 3
    for gain, phase, lag in r.methods.values():
        assert (gain, phase, lag) == approx((2**0.5, -np.pi / 4, 0.0005))
    *passed, (_, null) = r.survey.items()
    for share, (gain, phase, _) in passed:
        assert (gain, phase) == approx((2 * np.cos(np.pi * share), -np.pi * share))
    assert null.gain == 0 and np.isnan(null.phase)
