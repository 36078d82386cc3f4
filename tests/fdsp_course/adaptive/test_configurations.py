import numpy as np
from numpy.testing import assert_allclose
from scipy.signal import freqz, lfilter

from fdsp_course import adaptive

F = np.arange(60) / 120
TARGET = np.select([F < 1 / 6, F < 1 / 3], [1.5 - 6 * F, 0.5], 0.5 + 0.5 * np.sin(6 * np.pi * F))


def misfit(w):
    return abs(freqz(w, worN=F, fs=1)[1]) - TARGET


def test_equalizer_needs_a_delay_for_a_maximum_phase_channel(experiment):
    sent, received = experiment([0.4, 1], n=2000)
    w = adaptive.train_equalizer(sent, received, 16, 0.03, delay=12).weights
    assert_allclose(np.convolve(w, [0.4, 1]), np.eye(18)[12], atol=1e-3)
    assert adaptive.train_equalizer(sent, received, 16, 0.03, delay=0).errors[-500:].var() > 0.2


def test_predictor_learns_the_recurrence_of_a_tone():
    x = np.cos(np.arange(1000))
    assert_allclose(adaptive.train_predictor(x, 1, 0.1).weights, [2 * np.cos(1), -1])
    ahead = adaptive.train_predictor(x, 1, 0.1, horizon=3).weights
    assert_allclose(ahead, np.array([np.sin(4), -np.sin(3)]) / np.sin(1))


def test_noise_canceller_returns_the_signal(experiment):
    reference, noise = experiment([3, -2, 1], n=3000)
    signal = np.sin(0.1 * np.arange(3000))
    clean = adaptive.cancel_noise(signal + noise, reference, 2, 0.005)
    assert adaptive.normalized_mse(signal[2000:], clean[2000:]) < 0.02


def test_pseudo_filter_signals_are_those_of_a_real_filter():
    b, emphasis = [1, -2, 0.5], np.linspace(1, 2, 60)
    h = freqz(b, worN=F, fs=1)[1]
    x, d = adaptive.pseudo_filter_signals(abs(h), np.angle(h), 300, emphasis=emphasis)
    assert_allclose(x, np.cos(2 * np.pi * np.outer(np.arange(300), F)) @ emphasis, atol=1e-9)
    assert_allclose(d[2:], lfilter(b, 1, x)[2:], atol=1e-9)


def test_example_9_11():
    assert_allclose(np.mean(adaptive.pseudo_filter_signals(TARGET, 0 * F, 120)[0] ** 2), 30.5)
    zero_phase = adaptive.adaptive_fir_design(TARGET, 30, 1e-4, 2000, phases=0 * F).weights
    w = adaptive.adaptive_fir_design(TARGET, 30, 1e-4, 2000).weights
    errors = [np.sqrt(np.mean(misfit(taps) ** 2)) for taps in (zero_phase, w)]
    assert_allclose([*errors, w[15]], [0.138002921493, 0.00934768558314, 0.773625416126])


def test_symmetric_design_fits_better_where_it_is_emphasised():
    plain, boosted = (
        adaptive.adaptive_fir_design(TARGET, 30, 1e-4, 2000, emphasis=c, symmetric=True).weights
        for c in (None, 1 + 2 * np.eye(60)[40])
    )
    assert plain.tolist() == plain[::-1].tolist()
    assert abs(misfit(boosted)[40]) < abs(misfit(plain)[40]) / 2 < 0.03
