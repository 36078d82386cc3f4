"""Minimax design by the exchange method, with a proof that the result is optimal (section 6.5).

``scipy.signal.remez`` is fast, but may stop at a poor filter without a word. So every candidate
is measured. By de la Vallée Poussin's theorem, if the error swings between +e and -e once more
often than there are free taps, no filter of that order does better than e.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np
import scipy.signal
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, positive, refuse
from ..filters import amplitude_response
from ..filters._specification import band_grid
from ._sampled import cosine_basis, least_squares, symmetric_taps

# An accepted filter's peak error is within this fraction of the least possible.
_OPTIMALITY = 0.01
# Below this weighted error (-180 dB) rounding hides the alternation, and nobody needs it.
_NEGLIGIBLE_ERROR = 1e-9
_MAX_EXCHANGES = 40


class DesignError(ValueError):
    """No trustworthy filter could be found for what was asked."""


class ExchangeStep(NamedTuple):
    """The coefficients and the levelled error that `exchange_step` finds."""

    cosine_coefficients: Array
    delta: float


class _Grid(NamedTuple):
    f: Array  # in cycles per sample
    desired: Array
    weights: Array

    def error(self, b: Array) -> Array:
        return self.weights * (self.desired - amplitude_response(b, self.f, 1.0))


def exchange_step(f: ArrayLike, desired: ArrayLike, weights: ArrayLike, fs: float) -> ExchangeStep:
    """Level the error at p + 2 trial frequencies `f` in Hz: one step of Algorithm 6.2.

    Solves sum_k d(k) cos(2 pi k f_i / fs) + (-1)^i delta / w_i = desired_i for d(0 .. p) and
    delta. The filter of order 2p has b(p) = d(0) and b(p + k) = b(p - k) = d(k)/2.

    >>> d, delta = exchange_step([0, 0.5], [1, 0], [1, 1], fs=1)
    >>> d.tolist(), delta
    ([0.5], 0.5)
    """
    f = coefficients("f", f, real=True) / positive("fs", fs)
    if f.size < 2 or f[0] < 0 or f[-1] > 0.5 or (np.diff(f) <= 0).any():
        refuse("f", "two or more rising frequencies from 0 to fs/2", f * fs)
    desired = coefficients("desired", desired, real=True)
    weights = coefficients("weights", weights, real=True)
    if desired.size != f.size:
        refuse("desired", f"as long as f ({f.size})", f"length {desired.size}")
    if weights.size != f.size or (weights <= 0).any():
        refuse("weights", f"{f.size} positive numbers", weights)
    return _level(2 * (f.size - 2), _Grid(f, desired, weights))


def _level(m: int, trial: _Grid) -> ExchangeStep:
    swings = (-1.0) ** np.arange(trial.f.size) / trial.weights
    solution = np.linalg.solve(np.column_stack([cosine_basis(m, trial.f), swings]), trial.desired)
    return ExchangeStep(solution[:-1], float(solution[-1]))


def _alternating_peaks(error: Array, count: int) -> list[int]:
    """The peak of each run of one sign, thinned to `count` without breaking the alternation."""
    size = np.abs(error)
    runs = np.split(np.arange(error.size), np.flatnonzero(np.diff(error > 0)) + 1)
    peaks = [int(run[size[run].argmax()]) for run in runs]
    while len(peaks) > count:
        weakest = int(size[peaks].argmin())
        if len(peaks) == count + 1 or weakest in (0, len(peaks) - 1):
            del peaks[0 if size[peaks[0]] < size[peaks[-1]] else -1]
        else:
            first = weakest - int(size[peaks[weakest - 1]] < size[peaks[weakest + 1]])
            del peaks[first : first + 2]
    return peaks


def _exchange(m: int, grid: _Grid) -> Array:
    """Algorithm 6.2, started from a least-squares fit, whose error already alternates enough."""
    count = m // 2 + 2
    coarse = _Grid(*(values[::4] for values in grid))
    b = least_squares(m, coarse.f, coarse.desired, 1.0, weights=coarse.weights)
    best, best_peak = b, np.inf
    for _ in range(_MAX_EXCHANGES):
        error = grid.error(b)
        peak = np.abs(error).max()
        if peak < best_peak:
            best, best_peak = b, peak
        peaks = _alternating_peaks(error, count)
        if len(peaks) < count or peak <= _NEGLIGIBLE_ERROR or _is_level(error, m, 1e-6):
            break
        b = symmetric_taps(m, _level(m, _Grid(*(values[peaks] for values in grid)))[0])
    return best


def _is_level(error: Array, m: int, tolerance: float) -> bool:
    near_peak = error[np.abs(error) >= (1 - tolerance) * np.abs(error).max()]
    return bool(np.count_nonzero(np.diff(near_peak > 0)) > m // 2)


def _candidates(m: int, edges: Array, gains: Array, weights: Array, grid: _Grid) -> Iterator[Array]:
    # remez spreads its grid over all of 0 .. fs/2, and is unsafe if few points land in the bands.
    if m > 2 and np.diff(edges).sum() > 0.05:
        with suppress(ValueError):
            yield scipy.signal.remez(
                m + 1, edges.ravel(), gains, weight=weights, maxiter=200, grid_density=64, fs=1.0
            )
    with suppress(np.linalg.LinAlgError):
        yield _exchange(m, grid)


def minimax(m: int, edges: Array, gains: Array, weights: Sequence[float] | Array) -> Array:
    """Proven minimax taps; `edges` has a row for each band, in cycles per sample."""
    weights = np.asarray(weights) / np.max(weights)
    widths = np.diff(edges).ravel()
    points = 64 + (32 * m * widths / widths.sum()).astype(int)
    f = np.concatenate(
        [band_grid(low, high, n) for (low, high), n in zip(edges, points, strict=True)]
    )
    grid = _Grid(f, gains.repeat(points), weights.repeat(points))
    negligible = _NEGLIGIBLE_ERROR * np.abs(gains).max()
    for b in _candidates(m, edges, gains, weights, grid):
        if np.isfinite(b).all():
            error = grid.error(b)
            if np.abs(error).max() <= negligible or _is_level(error, m, _OPTIMALITY):
                return b
    raise DesignError(
        f"the exchange method found no equiripple filter of order {m}; "
        "lower the order, or make the transition bands narrower and more alike in width"
    )
