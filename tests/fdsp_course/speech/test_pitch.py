import numpy as np
import pytest

from fdsp_course import speech


@pytest.mark.parametrize("hop", [40, 160, 400])
@pytest.mark.parametrize("pitch", [52, 85, 135.6, 220, 285, 410, 490])
def test_steady_pitch_without_octave_errors(vowel, pitch, hop):
    found = speech.track_pitch(vowel(np.full(4000, pitch)), hop)
    edge = 400 // hop
    np.testing.assert_allclose(found[edge:-edge], pitch, rtol=0.005)


def test_a_glide_in_noise_is_followed_without_delay(vowel):
    pitch = np.geomspace(100, 250, 8000)  # 1.8% a frame
    x = vowel(pitch)
    x += np.random.default_rng(0).normal(0, x.std() / 3, x.size)
    np.testing.assert_allclose(speech.track_pitch(x)[2:-2], pitch[::160][2:-1], rtol=0.01)


def test_noise_silence_and_faint_hum_are_unvoiced(vowel):
    hiss = np.random.default_rng(0).normal(0, 0.2, 4800)
    hum = 0.003 * np.sin(2 * np.pi * 120 * np.arange(4800) / 8000)
    found = speech.track_pitch(np.r_[hiss, vowel(np.full(4800, 150)), hum, np.zeros(4800)] + 0.3)
    assert not found[:29].any()
    assert found[31:60].all()
    assert not found[63:].any()


def test_a_loud_passage_does_not_unvoice_a_distant_quiet_one(vowel):
    x = vowel(np.full(4000, 150))
    assert speech.track_pitch(np.r_[x, np.zeros(20000), x / 100])[152:-2].all()
