import numpy as np
import pytest
import scipy.signal
from numpy.testing import assert_allclose

from fdsp_course import iir

NOISE = np.random.default_rng(0).normal(size=1000)


def test_the_string_of_section_7_1():
    assert_allclose(iir.string_tuning(740, 44100), [59, 0.0945945945946, 0.827160493827])
    f = np.linspace(739, 741, 4001)
    _, h = scipy.signal.freqz(*iir.string_filter(740, 0.999, 44100), f, fs=44100)
    assert_allclose(f[abs(h).argmax()], 739.996, atol=1e-3)


@pytest.mark.parametrize("f0", [20, 110, 740, 20000])
def test_a_plucked_string_is_its_transfer_function(f0):
    delay, _, c = iir.string_tuning(f0, 44100)
    b = 0.5 * np.array([c, 1 + c, 1])
    a = np.pad([1, c], (0, delay + 1)) - 0.999**delay * np.pad(b, (delay, 0))
    assert_allclose(iir.string_filter(f0, 0.999, 44100).a, a)
    expected = scipy.signal.lfilter(b, a, NOISE)
    assert_allclose(iir.plucked_string(NOISE, f0, 0.999, 44100), expected, atol=1e-12)


@pytest.mark.parametrize("delay", [1, 7, 250, 333, 1000, 1500])
def test_combs_are_their_transfer_functions(delay):
    r, g, c = 0.8, 0.3, 0.7
    a = np.pad([1, -g], (0, delay - 1))
    a[delay] -= r * (1 - g)
    expected = scipy.signal.lfilter(np.pad([r, -r * g], (delay, 0)), a, NOISE)
    assert_allclose(iir.lowpass_comb(NOISE, delay, r, g), expected, atol=1e-12)
    a = np.r_[1, np.zeros(delay - 1), c]
    expected = scipy.signal.lfilter(a[::-1], a, NOISE)
    assert_allclose(iir.allpass_comb(NOISE, delay, c), expected, atol=1e-12)


def test_case_study_7_1_reverb():
    assert iir.reverb_delays(8000) == ((400, 448, 488, 544, 576, 624), 48, 3134)
    long = iir.reverb(scipy.signal.unit_impulse(90_000), 8000)
    h = long[:8192]
    assert not h[:400].any()
    expected = [0.581, 1.0043, 0.581, -0.33986757, 0.3664948, 0.087958752]
    assert_allclose(h[[400, 448, 488, 640, 800, 801]], expected)
    assert (h.argmax(), h.argmin()) == (448, 640)
    assert_allclose([h.sum(), h @ h], [27.6554276886, 7.39135674597], rtol=1e-10)
    assert_allclose(long.sum(), 29.2941176471, rtol=1e-9)


def test_the_slowest_comb_decays_at_its_largest_pole_radius():
    h = iir.lowpass_comb(scipy.signal.unit_impulse(4 * 624), 624, 0.83, 0.32)
    assert h[624] == 0.83
    # A pole z makes the loop gain 1, and the second echo is the first after one trip round it.
    loop_gain = h[1248:1872] @ 0.99970166 ** -np.arange(624, 1248.0) / h[624]
    assert_allclose(loop_gain, 1, atol=5e-6)


def test_delays_do_not_lose_a_sample_to_rounding():
    assert iir.reverb_delays(48000).combs[4] == 3456
    assert iir.echo_delay(0.072, 48000, speed=1) == 3456
    assert iir.echo_delay(17.25, 8000) == 400


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: iir.plucked_string([1], 440, 1, 8000), "r"),
        (lambda: iir.string_tuning(5000, 8000), "f0"),
        (lambda: iir.lowpass_comb([1], 0, 0.5), "delay"),
        (lambda: iir.lowpass_comb([1], 5, 0.5, 1), "g"),
        (lambda: iir.reverb([1], 100), "fs"),
    ],
)
def test_refusals(call, name):
    with pytest.raises(ValueError, match=f"^{name} must be"):
        call()
