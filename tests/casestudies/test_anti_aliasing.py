import numpy as np
import pytest
from pytest import approx


def test_table_of_orders(study):
    assert study("anti_aliasing").numbers["orders_for_8_to_16_bits"] == {
        "2": [8, 9, 10, 11, 12, 13, 14, 15, 16],
        "3": [6, 6, 7, 7, 8, 9, 9, 10, 11],
        "4": [4, 5, 5, 6, 6, 7, 7, 8, 8],
    }


@pytest.mark.parametrize(("bits", "alpha", "order"), [(8, 3.0, 6), (8, 2.0, 8), (24, 4.0, 12)])
def test_the_adc_falls_silent_at_the_least_order(study, bits, alpha, order):
    r = study("anti_aliasing", bits=bits, oversampling=alpha, fs=4000).result
    assert r.least_order == order
    assert list(r.codes == 0) == list(r.orders >= order)
    assert r.alias == approx(1 / np.sqrt(1 + alpha ** (2 * r.orders)), rel=1e-3)


def test_the_sweep_folds_back_only_without_the_filter(study):
    run = study("anti_aliasing")
    r, at_6000_hz = run.result, slice(23_900, 24_100)
    assert 40 * np.abs(np.fft.rfft(r.unfiltered[at_6000_hz])).argmax() == approx(2000, abs=40)
    assert not r.filtered[17_000:].any()
    assert np.abs(r.filtered[:4000]).max() == approx(0.95, abs=0.01)
    assert "confirms it" in run.story and "nothing comes back" in run.story


def test_too_low_an_order_is_heard(study):
    run = study("anti_aliasing", order=1, fs=4000)
    assert run.numbers["sweep_alias_steps"] == approx(0.95 * 2048 / np.hypot(1, 3.12), rel=0.02)
    assert "nothing comes back" not in run.story


def test_an_order_too_high_to_simulate_is_not_called_confirmed(study):
    run = study("anti_aliasing", bits=16, oversampling=1.1025, fs=4000)
    assert (run.numbers["order"], run.numbers["simulated_order"]) == (114, None)
    assert "confirms" not in run.story
