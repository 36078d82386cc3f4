from dataclasses import replace

import numpy as np
import pytest
import scipy.signal

from fdsp_course import speech
from fdsp_course.speech import _framing


def band_levels(x):
    """In overlapping bands: rounding the pitch could move a harmonic across a sharp edge."""
    f, density = scipy.signal.welch(x, 8000, nperseg=256)
    weights = np.maximum(1 - abs(f - np.arange(250, 4000, 500)[:, np.newaxis]) / 500, 0)
    return 10 * np.log10(weights @ density)


def assert_same_spectrum(y, x, decibels):
    error = band_levels(y) - band_levels(x)
    assert np.abs(error[1:]).max() < decibels
    # Poles cannot follow the dip that pre-emphasis makes at 0 Hz, so the bass comes back stronger.
    assert -decibels < error[0] < decibels + 1


@pytest.mark.parametrize("hop", [41, 160, 400])
def test_a_vowel_keeps_its_pitch_formants_and_level(vowel, hop):
    x = vowel(np.full(8000, 110))
    y = speech.decode(speech.encode(x, hop=hop))
    assert y.shape == x.shape
    lag = 40 + np.correlate(y, y, "full")[8039:8120].argmax()
    assert lag == pytest.approx(8000 / 110, abs=1)
    assert_same_spectrum(y, x, 2)


def test_coloured_noise_keeps_its_spectrum():
    x = scipy.signal.lfilter([0.1], [1, 0.6, 0.5], np.random.default_rng(1).normal(size=16000))
    y = speech.decode(speech.encode(x))
    assert_same_spectrum(y, x, 1.5)


def test_a_burst_stays_where_it_was(vowel):
    x = np.pad(vowel(np.full(2000, 200)) * np.hanning(2000), (1500, 3000))
    y = speech.decode(speech.encode(x))
    assert np.average(np.arange(y.size), weights=y**2) == pytest.approx(2500, abs=20)


@pytest.mark.parametrize("x", [[0.5], [0.5, -0.5], np.zeros(999), np.full(500, 0.25)])
def test_tiny_and_silent_sounds(x):
    y = speech.decode(speech.encode(x))
    assert y.size == len(x)
    assert np.abs(y).max() <= np.ptp(x)


@pytest.mark.parametrize("scale", [1e-20, 1e20])
def test_the_recording_level_only_scales_the_result(vowel, scale):
    x = vowel(np.linspace(100, 140, 2000))
    y = speech.decode(speech.encode(scale * x)) / scale
    np.testing.assert_allclose(y, speech.decode(speech.encode(x)), atol=1e-9)


def test_a_pause_stays_silent_beside_sound_with_an_offset(vowel):
    y = speech.decode(speech.encode(np.r_[np.zeros(2000), vowel(np.full(2000, 120)) + 0.2]))
    assert np.abs(y[600:1600]).max() < 1e-9


def test_blocks_leave_no_seams(vowel, monkeypatch):
    x = vowel(np.linspace(100, 140, 2000))
    whole = speech.synthesize(speech.analyze(x))
    monkeypatch.setattr(_framing, "_BLOCK", 5)
    np.testing.assert_allclose(speech.synthesize(speech.analyze(x)), whole, atol=1e-9)


def test_impossible_arguments_are_refused():
    for x, options, message in [
        ([], {}, "x must be at least 1 long"),
        ([0, np.nan], {}, "x must be finite"),
        (np.zeros((9, 2)), {}, "one-dimensional"),
        ([0], {"order": 25}, "order must be an integer from 1 to 24"),
        ([0], {"hop": 39}, "hop must be an integer from 40 to 400"),
        ([0], {"bits": 13}, "bits must be an integer of at least 14"),
    ]:
        with pytest.raises(ValueError, match=message):
            speech.encode(x, **options)
    voice = speech.analyze(np.zeros(100))
    for change, message in [
        ({"reflections": voice.reflections + 1}, "stable"),
        ({"pitch": voice.pitch + 20}, "from 50 to 500 Hz"),
        ({"level": voice.level - 1}, "none negative"),
        ({"samples": 1000}, "each of 8 frames"),
    ]:
        with pytest.raises(ValueError, match=message):
            replace(voice, **change)
