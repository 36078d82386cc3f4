import numpy as np
import pytest
import scipy.signal
from pytest import approx

from fdsp_course import filters, fir
from fdsp_course.filters import Specification

WINDOWS = ["rectangular", "hann", "hamming", "blackman"]


def gain(b, f, fs=1):
    return abs(scipy.signal.freqz(b, 1, np.array(f, float, ndmin=1), fs=fs)[1])


def test_example_6_1():
    b = fir.windowed_lowpass(40, 25, 100, window="rectangular")
    assert b[[20, 19, 17]] == approx([0.5, 0.3183098861837907, -0.1061032953945969])
    assert b.sum() == approx(0.9841238114453815)
    assert gain(b, np.linspace(0, 0.5, 8001)).max() == approx(1.08991, abs=1e-5)
    assert filters.linear_phase_type(b, 100) == (1, 0.2)


@pytest.mark.parametrize(
    ("window", "b19", "attenuation"),
    [
        ("rectangular", 0.3183098861837907, 20.924),
        ("hann", 0.31635042473184305, 43.937),
        ("hamming", 0.31650718164799885, 54.459),
        ("blackman", 0.3151040891536408, 75.142),
    ],
)
def test_example_6_2(window, b19, attenuation):
    b = fir.windowed_lowpass(40, 25, 100, window=window)
    assert b[19] == approx(b19)
    amplitude = filters.amplitude_response(b, np.linspace(25, 50, 5001), 100)
    past_first_null = amplitude[np.argmax(amplitude < 0) :]
    assert -20 * np.log10(abs(past_first_null).max()) == approx(attenuation, abs=1e-3)


@pytest.mark.parametrize("window", WINDOWS)
@pytest.mark.parametrize("band_type", ["lowpass", "highpass", "bandpass", "bandstop"])
def test_ideal_filters_match_firwin(band_type, window):
    rng = np.random.default_rng(len(window))
    m = 2 * int(rng.integers(1, 40)) + (band_type in ("lowpass", "bandpass"))
    cutoff = np.sort(rng.uniform(1, 49, 2 if band_type.startswith("band") else 1))
    expected = scipy.signal.firwin(
        m + 1, cutoff, window=window, pass_zero=band_type, scale=False, fs=100
    )
    assert fir.windowed_ideal(band_type, m, cutoff, 100, window=window) == approx(expected)


@pytest.mark.parametrize("m", [1, 2, 11, 12])
def test_integration_matches_the_closed_forms(m):
    lowpass = fir.windowed_amplitude(lambda f: f < 13.7, m, 100)
    assert lowpass == approx(fir.windowed_lowpass(m, 13.7, 100), abs=1e-5)
    slope = fir.windowed_amplitude(lambda f: 2 * np.pi * f / 100, m, 100, antisymmetric=True)
    assert slope == approx(fir.differentiator(m), abs=1e-8)
    shifter = fir.windowed_amplitude(lambda f: -1, m, 100, antisymmetric=True)
    assert shifter == approx(fir.hilbert_transformer(m), abs=1e-8)


def test_differentiators_of_example_6_9():
    odd, even = (fir.differentiator(m, window="rectangular") for m in (11, 12))
    assert odd[:3] == approx([-0.010522640865579412, 0.015719006725125346, -0.02598448050479912])
    assert odd[3:6] == approx([0.05092958178940638, -0.1414710605261291, 1.2732395447351625])
    assert even[:7] == approx([-1 / 6, 1 / 5, -1 / 4, 1 / 3, -1 / 2, 1, 0])
    assert filters.amplitude_response(odd, 1, 4) == approx([1.5726334103570154])
    assert filters.amplitude_response(even, 1, 4) == approx([1.7333333333333334])


def test_hilbert_transformers_of_example_6_10():
    plain, hamming = fir.hilbert_transformer(30, window="rectangular"), fir.hilbert_transformer(30)
    assert plain[[16, 18]] == approx([0.6366197723675814, 0.2122065907891938])
    assert hamming[[16, 18]] == approx([0.6302204044221775, 0.19356377862890556])
    assert gain(hamming, 0.25) == approx([0.9967723096247371])


@pytest.mark.parametrize("attenuation", [15, 21, 35, 50, 51, 90])
def test_kaiser_plan_matches_scipy(attenuation):
    taps, beta = scipy.signal.kaiserord(attenuation, 2 / 50)
    plan = fir.kaiser_plan(attenuation, 2, 100)
    assert plan.beta == approx(beta)
    assert plan.m == approx(taps - 1, abs=1)


def test_window_plan_heeds_the_tighter_ripple():
    assert fir.window_plan(Specification("highpass", 30, 20, 0.001, 0.1, 100)) == ("blackman", 56)
    with pytest.raises(fir.DesignError, match="Kaiser"):
        fir.window_plan(Specification("highpass", 30, 20, 0.1, 1e-5, 100))


@pytest.mark.parametrize("window", ["kaiser", "hann", "blackman"])
def test_design_to_a_specification_is_measured(window):
    spec = Specification("bandstop", (10, 40), (17, 31), 0.01, 0.005, 100)
    b = fir.windowed_to_specification(spec, window=window)
    assert gain(b, np.linspace(17, 31, 999), 100).max() <= 0.005
    passband = np.linspace([0, 40], [10, 50], 999).ravel()
    assert abs(gain(b, passband, 100) - 1).max() <= 0.01
    with pytest.raises(fir.DesignError, match="max_order"):
        fir.windowed_to_specification(spec, window=window, max_order=b.size - 2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fir.windowed_ideal("highpass", 11, 20, 100), "m must be even"),
        (lambda: fir.windowed_lowpass(10, 60, 100), "f0"),
        (lambda: fir.windowed_lowpass(10, 20, 100, window=np.ones(10)), "11 values"),
        (lambda: fir.windowed_lowpass(10, 20, 100, window="kaiser"), "one of"),
        (lambda: fir.windowed_amplitude([1, 0], 10, 100), "a function"),
        (lambda: fir.windowed_amplitude(lambda f: np.nan, 10, 100), "finite"),
    ],
)
def test_bad_arguments_are_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()
