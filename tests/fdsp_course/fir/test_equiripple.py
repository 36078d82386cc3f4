import numpy as np
import pytest
import scipy.optimize
import scipy.signal
from pytest import approx

from fdsp_course import filters, fir
from fdsp_course.filters import Specification

BANDPASS = Specification("bandpass", (40, 60), (36, 64), 0.02, 0.02, fs=200)
BANDSTOP = Specification("bandstop", (200, 800), (300, 700), 0.04, 0.02, fs=2000)
LOWPASS = Specification("lowpass", 15, 22, 0.05, 0.005, fs=100)


def ripples(b, spec):
    return filters.achieved_ripples(b, [1], spec, two_sided=True)


@pytest.mark.parametrize(
    ("m", "ripple"), [(76, 0.0205), (78, 0.0205), (80, 0.0205), (82, 0.0205), (84, 0.0189)]
)
def test_example_6_8_including_the_order_where_remez_goes_wrong(m, ripple):
    assert ripples(fir.equiripple(m, BANDPASS), BANDPASS) == approx((ripple, ripple), abs=5e-5)


def test_estimates_and_true_orders():
    assert (fir.equiripple_order(BANDPASS), fir.equiripple_order(BANDSTOP)) == (73, 26)
    assert fir.shortest_equiripple(BANDPASS, even_order=True).size - 1 == 84
    assert fir.shortest_equiripple(BANDSTOP).size - 1 == 28
    for m, db in [(28, 34.00), (32, 35.9)]:
        stopband = ripples(fir.equiripple(m, BANDSTOP), BANDSTOP).stopband
        assert filters.stopband_ripple_to_db(stopband) == approx(db, abs=0.05)


@pytest.mark.parametrize("edge", [19, 22, 25, 31, 45])
def test_shortest_is_the_first_order_that_passes(edge):
    spec = Specification("lowpass", 10, edge, 0.05, 0.01, fs=100)
    m = fir.shortest_equiripple(spec).size - 1
    passes = [
        filters.meets_specification(fir.equiripple(n, spec), [1], spec, two_sided=True)
        for n in (m - 2, m - 1, m)
    ]
    assert passes == [False, False, True]


@pytest.mark.parametrize("m", [24, 25])
@pytest.mark.parametrize("fault", ["none", "poor", "nan", "raises"])
def test_a_bad_answer_from_remez_is_never_passed_on(monkeypatch, m, fault):
    good = scipy.signal.remez(
        m + 1, [0, 15, 22, 50], [1, 0], weight=[0.1, 1], grid_density=64, fs=100
    )

    def remez(*args, **options):
        if fault == "raises":
            raise ValueError("Failure to converge")
        return good * (1.002 if fault == "poor" else np.nan)

    if fault != "none":
        monkeypatch.setattr(scipy.signal, "remez", remez)
    assert fir.equiripple(m, LOWPASS) == approx(good, abs=2e-5)


@pytest.mark.parametrize("m", [1, 2, 9, 14])
def test_error_equals_that_of_a_linear_program(m):
    bands, gains, weights = [(0, 10), (17, 28), (35, 50)], [0.5, 1, 0], [1, 2, 3]
    f = np.concatenate([np.linspace(*band, 150) for band in bands])
    desired, w = np.repeat(gains, 150), np.repeat(weights, 150)
    basis = w[:, None] * np.cos(2 * np.pi * np.outer(f / 100, m / 2 - np.arange(m // 2 + 1)))
    peak = np.ones((f.size, 1))
    least = scipy.optimize.linprog(
        [0] * basis.shape[1] + [1],
        np.block([[basis, -peak], [-basis, -peak]]),
        np.append(w * desired, -w * desired),
        bounds=(None, None),
    ).fun
    b = fir.equiripple_bands(m, bands, gains, 100, weights=weights)
    assert abs(w * (desired - filters.amplitude_response(b, f, 100))).max() == approx(
        least, rel=0.01
    )


def test_an_order_far_above_need_still_gives_a_good_filter():
    spec = Specification("lowpass", 10, 35, 0.01, 0.01, fs=100)
    assert max(ripples(fir.equiripple(120, spec), spec)) < 1e-8


def test_a_peak_between_the_bands_is_reported():
    spec = Specification("bandpass", (30, 36), (29, 42), 0.01, 0.01, fs=100)
    with pytest.warns(fir.DesignWarning, match="between the bands"):
        b = fir.equiripple(120, spec)
    assert abs(np.fft.rfft(b, 2048)).max() > 10


def test_hopeless_designs_raise():
    with pytest.raises(fir.DesignError, match="lower the order"):
        fir.equiripple(110, Specification("bandstop", (4.4, 45), (4.5, 7), 0.01, 0.01, fs=100))
    with pytest.raises(fir.DesignError, match="up to order 40"):
        fir.shortest_equiripple(BANDPASS, max_order=40)


def test_exchange_step_levels_the_weighted_error():
    f, desired, w = np.array([0, 9, 15, 22, 50]), np.array([1, 1, 1, 0, 0]), [2, 2, 2, 1, 1]
    d, delta = fir.exchange_step(f, desired, w, 100)
    amplitude = np.polynomial.chebyshev.chebval(np.cos(2 * np.pi * f / 100), d)
    assert d.size == 4
    assert w * (desired - amplitude) == approx(delta * np.array([1, -1, 1, -1, 1]))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fir.equiripple(31, BANDSTOP), "m must be even"),
        (lambda: fir.equiripple(10**6, LOWPASS), "from 1 to 2000"),
        (lambda: fir.equiripple_bands(8, [(0, 20), (20, 50)], [1, 0], 100), "gaps"),
        (lambda: fir.equiripple_bands(8, [(0, 20), (30, 50)], [1], 100), "gains"),
    ],
)
def test_bad_arguments_are_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()
