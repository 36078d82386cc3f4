import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fdsp_course import sampling


@pytest.mark.parametrize(
    ("mode", "expected"),
    [("round", [-2, 0, 1, 3]), ("floor", [-3, -1, 0, 2]), ("toward_zero", [-2, 0, 0, 2])],
)
def test_ties(mode, expected):
    x = np.array([-2.5, -0.5, 0.5, 2.5])
    assert sampling.quantize(x, 1, mode=mode).tolist() == expected
    assert x.tolist() == [-2.5, -0.5, 0.5, 2.5]


def test_only_a_word_length_saturates():
    assert sampling.quantize([[-100], [100]], 0.25).tolist() == [[-100], [100]]
    assert sampling.quantize([-100, 100], 0.25, bits=3).tolist() == [-1, 0.75]


def test_example_1_1():
    assert sampling.bits_needed(-10, 10, 0.001) == 8
    for bits, power in [(8, 0.0005086263020833334), (7, 0.0020345052083333335)]:
        q = sampling.quantization_level(-10, 10, bits)
        assert sampling.quantization_noise_power(q) == approx(power)
    assert sampling.quantization_noise_power(20 / 2**7.512338986857828) == approx(0.001)


@given(st.floats(0.01, 100), st.integers(1, 24))
def test_the_noise_limit_is_strict(span, bits):
    power = sampling.quantization_noise_power(sampling.quantization_level(0, span, bits))
    assert sampling.bits_needed(0, span, power) == bits + 1
    assert sampling.bits_needed(0, span, power * 1.001) == bits


def test_measured_noise_matches_the_model():
    x = np.random.default_rng(0).uniform(-8, 8, 20_000)
    error = sampling.quantize(x, 0.25) - x
    assert abs(error).max() <= 0.125
    assert np.mean(error**2) == approx(sampling.quantization_noise_power(0.25), rel=0.03)


def test_example_1_10():
    word, voltage, trace = sampling.successive_approximation(2.891, 10, 5)
    assert "".join(map(str, word)) == "1100101000"
    assert trace.tolist() == [0, 2.5, 2.5, 2.5, 2.8125, 2.8125] + [2.890625] * 4
    assert voltage == sampling.dac(word, 5) == 2.890625
    assert sampling.adc(2.891, 10, 5) == (296, 2.890625)
    assert sampling.dac(word, 5, bipolar=False) == 5 * 808 / 1024


def test_successive_approximation_truncates_where_the_adc_rounds():
    assert sampling.successive_approximation(1.2, 4, 5).voltage == 0.625
    assert sampling.adc(1.2, 4, 5) == (2, 1.25)


@given(st.lists(st.integers(0, 1), min_size=1, max_size=24), st.floats(0.1, 20))
def test_a_dac_voltage_converts_back_to_its_word(word, reference):
    voltage = sampling.dac(word, reference)
    assert sampling.successive_approximation(voltage, len(word), reference).word.tolist() == word


def test_converters_saturate():
    assert sampling.adc([-9, 9], 3, 1).code.tolist() == [-4, 3]
    assert sampling.successive_approximation(9, 3, 1).word.tolist() == [1, 1, 1]
    assert sampling.successive_approximation(-9, 3, 1).word.tolist() == [0, 0, 0]


def test_table_1_3_and_counting_comparators():
    assert sampling.flash_thresholds(2, 4).tolist() == [-3, -1, 1]
    x = np.linspace(-5, 5, 161)
    reached = (x[:, None] >= sampling.flash_thresholds(4, 4)).sum(axis=1)
    assert (sampling.adc(x, 4, 4).code + 8).tolist() == reached.tolist()


def test_conversion_times():
    pulses = sampling.clock_pulses
    assert pulses("counter", 12) / pulses("successive", 12) == approx(170.66666666666666)
    assert (pulses("counter", 12, worst=True), pulses("flash", 12)) == (4096, 1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sampling.quantize([1], 0), "q must be positive"),
        (lambda: sampling.quantize([1j], 1), "x must be real"),
        (lambda: sampling.quantize([1], 1, mode="up"), "mode must be one of"),
        (lambda: sampling.quantization_level(1, 1, 8), "high must be above low"),
        (lambda: sampling.adc(np.nan, 8, 1), "x must be finite"),
        (lambda: sampling.dac([0, 2], 1), "zeros and ones"),
        (lambda: sampling.flash_thresholds(40, 1), "from 1 to 20"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(ValueError, match=message):
        call()
