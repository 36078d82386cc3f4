import numpy as np
import pytest
import scipy.signal
from numpy.testing import assert_allclose

from fdsp_course import iir

X = np.random.default_rng(0).normal(size=60)


def random_filter(order, rng):
    """Any mix of real and complex poles, and up to two samples of delay."""
    pairs = rng.integers(order // 2 + 1)
    upper = rng.uniform(0.3, 0.95, pairs) * np.exp(1j * rng.uniform(0.1, 3, pairs))
    real = rng.uniform(-0.95, 0.95, order - 2 * pairs)
    a = np.atleast_1d(np.poly([*upper, *upper.conj(), *real]))
    b = rng.normal(size=order + 1)
    b[: min(order, rng.integers(3))] = 0
    return b, 2 * a


@pytest.mark.parametrize("order", range(8))
def test_every_structure_gives_the_same_output(order):
    rng = np.random.default_rng(order)
    for _ in range(5):
        b, a = random_filter(order, rng)
        cascade, parallel = iir.to_cascade(b, a), iir.to_parallel(b, a)
        assert len(cascade.numerators) == len(parallel.numerators) == (order + 1) // 2
        outputs = [
            iir.cascade_filter(*cascade, X),
            iir.parallel_filter(*parallel, X),
            iir.direct_form_1(b, a, X).y,
            iir.direct_form_2(b, a, X).y,
            iir.transposed_direct_form_2(b, a, X).y,
            *(iir.realize(b, a, form).filter(X) for form in ("direct", "cascade", "parallel")),
        ]
        assert_allclose(outputs, [scipy.signal.lfilter(b, a, X)] * len(outputs), atol=1e-7)


@pytest.mark.parametrize(("b", "a"), [([1, 2, 3, 4], [1, 0.5]), ([2], [1, -1, 0.25, 0])])
def test_unequal_lengths_and_repeated_poles(b, a):
    expected, state = scipy.signal.lfilter(b, a, X, zi=np.zeros(3))
    assert_allclose(iir.cascade_filter(*iir.to_cascade(b, a), X), expected)
    assert_allclose(iir.transposed_direct_form_2(b, a, X).state[:, -1], state)
    assert_allclose(iir.direct_form_1(b, a, X).state, np.convolve(b, X)[: X.size])


def test_example_7_11_parallel_form():
    numerators, denominators, constant = iir.to_parallel(
        [2, 0, 0, 2, 0], [1, 0.5, -0.37, -0.361, -0.14]
    )
    assert constant == 0
    expected = [[3.26596715328, -2.13389598540, 0], [-1.26596715328, 3.22007299270, 0]]
    assert_allclose(numerators, expected, rtol=1e-10)
    assert_allclose(denominators, [[1, 0.6, 0.25], [1, -0.1, -0.56]])


def test_a_cascade_is_monic_and_ends_with_the_sharpest_pole_and_its_zeros():
    zeros, poles, gain = scipy.signal.ellip(5, 1, 40, 0.3, output="zpk")
    cascade = iir.to_cascade(*scipy.signal.zpk2tf(zeros, poles, gain))
    assert_allclose(cascade.gain, gain)
    assert_allclose(cascade.numerators[0], [1, 1, 0])
    assert_allclose(cascade.denominators[-1, 2], abs(poles).max() ** 2)
    assert_allclose(cascade.numerators[-1], [1, -2 * zeros.real.max(), 1])


def test_rounding_ruins_a_direct_form_but_not_sections():
    b, a = scipy.signal.ellip(8, 0.5, 60, 0.1)
    f, exact = scipy.signal.freqz(b, a, 200, fs=1)
    assert abs(iir.realize(b, a, bits=14).poles()).max() > 1
    for structure in "cascade", "parallel":
        rounded = iir.realize(b, a, structure, bits=14)
        assert abs(rounded.poles()).max() < 1
        assert 1e-5 < abs(rounded.response(f, 1) - exact).max() < 0.05


def test_zeros_on_the_unit_circle_stay_on_it_in_a_rounded_cascade():
    _, *sections = iir.realize(*scipy.signal.ellip(6, 1, 40, 0.3), "cascade", bits=6).stages
    assert_allclose([abs(np.roots(b)) for b, _ in sections], np.ones((3, 2)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: iir.to_parallel([1], np.poly([0.5] * 2)), "distinct roots"),
        (lambda: iir.to_parallel([1], np.poly([0.9] * 4)), "distinct roots"),
        (lambda: iir.to_parallel([1, 2, 3], [1, 0.5]), "no longer than a"),
        (lambda: iir.to_cascade([0], [1, 0.5]), "non-zero"),
        (lambda: iir.cascade_filter([[1, 0, 0]] * 2, [[1, 0, 0]], 1, X), "numerators"),
        (lambda: iir.cascade_filter([[1, 0, 0]], [[0, 1, 0]], 1, X), "starts with 0"),
        (lambda: iir.realize([1], [1, 0.5], "lattice"), "FIR structure"),
        (lambda: iir.realize([1], [1, 0.5], "cascade", bits=0), "bits"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
