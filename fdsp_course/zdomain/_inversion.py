"""The inverse Z-transform: by division, by partial fractions and by residues."""

import math
from typing import NamedTuple

import numpy as np
import scipy.signal
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, number, positive, refuse
from ..systems import impulse_response
from ._roots import nonzero_roots, polynomial_ratio, positive_powers


class Samples(NamedTuple):
    """Values `x` at the sample numbers `k`."""

    k: Array
    x: Array


class PartialFractions(NamedTuple):
    """X(z) = sum_i impulses[i]/z^i + sum_i coefficients[i] z/(z - poles[i])^powers[i]."""

    impulses: Array
    coefficients: Array
    poles: Array
    powers: Array


class Residues(NamedTuple):
    """`values` has a row for each of the distinct `poles` and a column for each sample."""

    poles: Array
    values: Array


class ComplexPair(NamedTuple):
    """x(0) = 0, and then x(k) = radius^(k-1) (sine sin(angle (k-1)) + cosine cos(angle (k-1)))."""

    radius: float
    angle: float
    sine: float
    cosine: float


def synthetic_division(numerator: ArrayLike, denominator: ArrayLike, n: int) -> Samples:
    """The signal up to k = n - 1 whose transform is this ratio in descending powers of z.

    It starts at k = 0, or earlier if the numerator has the higher degree. Section 3.4.

    >>> synthetic_division([1, 1], [1, -2, 3], 5).x.tolist()
    [0.0, 1.0, 3.0, 3.0, -3.0]
    """
    top, bottom = polynomial_ratio(numerator, denominator)
    advance = top.size - bottom.size
    k = np.arange(-max(advance, 0), integer("n", n, 1))
    return Samples(k, impulse_response(np.pad(top, (max(-advance, 0), 0)), bottom, k.size))


def _taylor(polynomial: Array, point: complex, terms: int) -> Array:
    """The first coefficients in ascending powers of z - point, by repeated division."""
    result = np.zeros(terms, dtype=complex)
    for i in range(min(terms, polynomial.size)):
        horner = scipy.signal.lfilter([1], [1, -point], polynomial)
        polynomial, result[i] = horner[:-1], horner[-1]
    return result


def partial_fractions(b: ArrayLike, a: ArrayLike) -> PartialFractions:
    """Expand X(z) = b(z)/a(z) into delayed impulses and terms c z/(z - p)^j.

    These come from expanding X(z)/z. For simple poles they equal ``scipy.signal.residuez``;
    for repeated ones that function uses c/(1 - p/z)^j, with other c. Section 3.4.

    >>> terms = partial_fractions([0, 2, 6], [1, -4, 4])
    >>> terms.impulses.round(6).tolist(), terms.coefficients.real.round(6).tolist()
    ([1.5], [-1.5, 5.0])
    """
    top, bottom = positive_powers(b, a)
    feedback = np.trim_zeros(bottom, "b")
    roots, counts = np.unique(nonzero_roots(feedback), return_counts=True)
    at_origin = bottom.size - feedback.size + 1
    every_pole = np.append(np.repeat(roots, counts), np.zeros(at_origin))
    weights: list[complex] = []
    for pole, count in zip(roots, counts, strict=True):
        others = np.atleast_1d(np.poly(every_pole[every_pole != pole] - pole))[::-1]
        weights.extend(impulse_response(_taylor(top, pole, count), others, count)[::-1])
    return PartialFractions(
        impulses=impulse_response(top[::-1], feedback[::-1], at_origin)[::-1],
        coefficients=np.array(weights, dtype=complex),
        poles=np.repeat(roots, counts),
        powers=np.array([j + 1 for count in counts for j in range(count)], dtype=int),
    )


def _sample_numbers(k: ArrayLike) -> Array:
    values = coefficients("k", k, real=True)
    if np.any(values % 1):
        refuse("k", "integers", values)
    return values.astype(int)


def _residues(terms: PartialFractions, k: Array, radius: float) -> Residues:
    """Poles inside the circle of this radius act for k >= 0, the others, negated, for k < 0."""
    poles = np.append(0j, terms.poles[terms.powers == 1])
    values = np.zeros((poles.size, k.size), dtype=complex)
    early = (k >= 0) & (k < terms.impulses.size)
    values[0, early] = terms.impulses[k[early]]
    rows = np.cumsum(terms.powers == 1)
    for row, c, pole, j in zip(rows, terms.coefficients, terms.poles, terms.powers, strict=True):
        sign, active = (1, k >= 0) if abs(pole) < radius else (-1, k < 0)
        binomial = math.prod((k[active] - i) / (i + 1) for i in range(j - 1))
        values[row, active] += sign * c * binomial * pole ** (k[active] - j + 1)
    return Residues(poles, values)


def residues(b: ArrayLike, a: ArrayLike, k: ArrayLike) -> Residues:
    """The residues of X(z) z^(k-1) at the origin and at each distinct pole, for k >= 0.

    Their sum over the poles is x(k). Section 3.4, Algorithm 3.1.

    >>> residues([0, 1], [1, -0.5], [0, 1, 2]).values.real.tolist()
    [[-2.0, 0.0, 0.0], [2.0, 1.0, 0.5]]
    """
    k = _sample_numbers(k)
    integer("k", k.min())
    return _residues(partial_fractions(b, a), k, math.inf)


def inverse_z_transform(
    b: ArrayLike, a: ArrayLike, k: ArrayLike, *, radius: float | None = None
) -> Array:
    """x(k) in closed form, from partial fractions, at any integers `k`.

    The signal is causal, unless `radius` names a circle within the region of convergence: poles
    outside it then give the anti-causal part. For the first samples of a causal signal
    ``systems.impulse_response`` is quicker, and more exact when poles crowd. Section 3.4.

    >>> inverse_z_transform([1], [1, -2], [-2, -1, 0], radius=1).tolist()
    [-0.25, -0.5, 0.0]
    """
    terms = partial_fractions(b, a)
    radius = math.inf if radius is None else positive("radius", radius)
    if np.isclose(abs(terms.poles), radius, rtol=1e-9, atol=0).any():
        refuse("radius", "clear of the poles", radius)
    x = _residues(terms, _sample_numbers(k), radius).values.sum(axis=0)
    return x if np.iscomplexobj(b) or np.iscomplexobj(a) else x.real


def complex_pair(b0: float, b1: float, a1: float, a2: float) -> ComplexPair:
    """The real form of the inverse of (b0 z + b1)/(z^2 + a1 z + a2), whose poles are complex.

    The poles are radius exp(+-j angle), with the angle in (0, pi). Section 3.4.

    >>> [round(value, 4) for value in complex_pair(3, 5, -4, 13)]
    [3.6056, 0.9828, 3.6667, 3.0]
    """
    b0, b1, real = number("b0", b0), number("b1", b1), -number("a1", a1) / 2
    if number("a2", a2) <= real**2:
        refuse("a2", f"above a1^2/4 = {real**2:g} for complex poles", a2)
    imaginary = math.sqrt(a2 - real**2)
    return ComplexPair(math.sqrt(a2), math.atan2(imaginary, real), (b1 + b0 * real) / imaginary, b0)
