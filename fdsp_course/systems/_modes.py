"""Closed-form responses: sums of the modes k^r p^k, where p is a root of a(z)."""

from typing import NamedTuple

import numpy as np
import scipy.signal
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, transfer_function
from ._difference_equation import impulse_response, past_outputs


class Modes(NamedTuple):
    """y(k) = impulses[k] + sum_i weights[i] k^powers[i] roots[i]^k for k >= 0.

    Roots come largest first. One of multiplicity r appears r times, with the powers 0 .. r - 1.
    A complex pair with weights w and conj(w) is the real mode 2 |w| |p|^k cos(k angle p + angle w).
    """

    roots: Array
    powers: Array
    weights: Array
    impulses: Array

    def samples(self, n: int) -> Array:
        """y(0) .. y(n - 1), real unless the imaginary part is more than rounding."""
        terms = _basis(self.roots, self.powers, np.arange(integer("n", n))) * self.weights
        y = terms.sum(axis=1).astype(np.result_type(terms, self.impulses))
        y[: self.impulses.size] += self.impulses[: y.size]
        rounding = 1e-9 * np.abs(terms).max(initial=0.0)
        return y.real if np.abs(y.imag).max(initial=0.0) <= rounding else y


def _basis(roots: Array, powers: Array, k: Array) -> Array:
    column = k[:, np.newaxis].astype(float)
    return column**powers * roots**column


def characteristic_roots(a: ArrayLike) -> Array:
    """The roots of a(z) = a[0] z^n + ... + a[n], largest first.

    A repeated root comes back as equal values, where ``numpy.roots`` scatters it by 1e-8 or more.
    Section 2.4.1.

    >>> characteristic_roots([1, -1.5, 0.75, -0.125]).round(12).tolist()
    [0.5, 0.5, 0.5]
    """
    _, a = transfer_function([1], a)
    roots = np.roots(a)
    # Neighbours are one root only if their mean gives back the polynomial, so try wide to narrow.
    for distance in 10.0 ** np.arange(-1, -8, -1):
        centres, counts = scipy.signal.unique_roots(roots, distance, "avg")
        if centres.size == roots.size:
            break
        merged = np.repeat(centres, counts)
        if (np.abs(np.poly(merged) - a) <= 1e-11 * np.poly(-np.abs(merged))).all():
            roots = merged
            break
    roots = np.real_if_close(roots)
    return roots[np.lexsort((-roots.imag, -roots.real, -np.abs(roots).round(12)))]


def _fit(a: Array, k: Array, y: Array) -> Modes:
    roots = characteristic_roots(a)
    powers = np.array([np.sum(roots[:i] == root) for i, root in enumerate(roots)], dtype=int)
    return Modes(roots, powers, np.linalg.solve(_basis(roots, powers, k), y), np.zeros(0))


def zero_input_modes(a: ArrayLike, initial: ArrayLike) -> Modes:
    """The natural modes, weighted to pass through `initial` = [y(-1), ..., y(-n)]. Section 2.4.1.

    >>> modes = zero_input_modes([1, -0.6, 0.05], [3, 2])
    >>> modes.roots.round(9).tolist(), modes.weights.round(9).tolist()
    ([0.5, 0.1], [1.75, -0.05])
    """
    _, a = transfer_function([1], a)
    past = past_outputs(initial, a.size - 1)
    a = np.trim_zeros(a, "b")  # a root at 0 has no mode
    return _fit(a, -np.arange(1, a.size), past[: a.size - 1])


def impulse_modes(b: ArrayLike, a: ArrayLike) -> Modes:
    """The impulse response in closed form. `impulses` is empty when b is shorter than a.

    For simple roots these are the terms of ``scipy.signal.residuez``. Section 2.6.2.

    >>> modes = impulse_modes([2, -3, 4], [1, -0.2, -0.8])
    >>> modes.impulses.round(3).tolist(), modes.weights.round(3).tolist()
    ([-5.0], [1.667, 5.333])
    """
    b, a = transfer_function(b, a)
    a = np.trim_zeros(a, "b")
    direct = max(0, np.trim_zeros(b, "b").size - a.size + 1)
    h = impulse_response(b, a, direct + a.size - 1)
    modes = _fit(a, np.arange(direct, h.size), h[direct:])
    return modes._replace(impulses=h[:direct] - modes.samples(direct))


def zero_state_modes(b: ArrayLike, a: ArrayLike, base: complex, *, amplitude: complex = 1) -> Modes:
    """The response from rest to x(k) = amplitude base^k: the natural modes and a forced one.

    `base` may be a root of a(z), which then gains a power of k. Section 2.4.2.

    >>> modes = zero_state_modes([1], [1, -0.5], 1)  # the step response
    >>> modes.roots.round(9).tolist(), modes.weights.round(9).tolist()
    ([1.0, 0.5], [2.0, -1.0])
    """
    b, a = transfer_function(b, a)
    gain, root = coefficients("amplitude", amplitude).item(), coefficients("base", base).item()
    return impulse_modes(gain * b, np.convolve(a, [1, -root]))
