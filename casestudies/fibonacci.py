r"""The golden ratio is a pole

## Problem

In 1, 1, 2, 3, 5, 8, … each number is the sum of the two before it. The ratio of neighbours settles
to a constant. Which, and how fast?

## Model

The numbers are the impulse response of $y(k) = y(k-1) + y(k-2) + x(k)$, so

$$H(z) = \frac{z^2}{z^2 - z - 1}, \qquad p_{1,2} = \frac{1 \pm \sqrt{5}}{2} .$$

Partial fractions turn the two poles into a formula for any term:

$$h(k) = \frac{p_1^{k+1} - p_2^{k+1}}{\sqrt{5}} .$$

The pole $p_1$ lies outside the unit circle, so the system is unstable and that mode takes over.
Starting from two other numbers changes only the numerator of $H$, and so only the modes' weights.
"""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes

from casestudies._study import Flags, Report, flag, main
from fdsp_course import plots, systems, zdomain


# %% Parameters
@dataclass(frozen=True)
class Parameters(Flags):
    terms: int = flag(21, "Length of the sequence", "samples", 3, 60)
    first: int = flag(1, "The first number, h(0)", "", 1, 1000)
    second: int = flag(1, "The second number, h(1)", "", 1, 1000)
    tolerance: float = flag(1e-6, "Error of the ratio that counts as settled", "", 1e-14, 1)


# %% Model and computation
A = [1, -1, -1]


@dataclass(frozen=True)
class Result:
    b: list[int]
    poles: np.ndarray
    h: np.ndarray
    closed_form: np.ndarray
    ratios: np.ndarray  # h(k)/h(k - 1), from k = 1
    errors: np.ndarray


def compute(p: Parameters) -> Result:
    b, poles = [p.first, p.second - p.first], systems.characteristic_roots(A).real
    h = systems.impulse_response(b, A, p.terms)
    closed_form = zdomain.inverse_z_transform(b, A, np.arange(p.terms))
    ratios = h[1:] / h[:-1]
    return Result(b, poles, h, closed_form, ratios, np.abs(ratios - poles[0]))


# %% Figures
def plot_ratios(ax: Axes, r: Result) -> None:
    ax.axhline(r.poles[0], color="C1", linestyle="--", label="Golden ratio")
    plots.stems(r.ratios, start=1, ax=ax).set(ylabel="h(k) / h(k − 1)")
    ax.margins(y=0.12)


def plot_errors(ax: Axes, p: Parameters, r: Result) -> None:
    ax.semilogy(np.arange(1, p.terms), np.maximum(r.errors, 1e-16), "o", markersize=4)
    ax.axhline(p.tolerance, color="C3", linestyle="--", label="Tolerance")
    ax.set(xlabel="Sample k", ylabel="Error of the ratio")
    ax.locator_params(axis="x", integer=True)
    ax.legend()


# %% Story
def tell(p: Parameters, r: Result) -> Report:
    close = np.flatnonzero(r.errors < p.tolerance) + 1
    settled = close[0] if close.size else None
    when = f"from k = {settled}" if settled else f"in none of these {p.terms} terms"
    report = Report(
        f"The ratio tends to the larger pole, {r.poles[0]:.9f}. "
        f"It is within {p.tolerance:g} {when}."
    )
    report.finding("poles", "Poles", r.poles, "{:.9f}")
    report.finding("last_term", f"h({p.terms - 1})", r.h[-1], "{:,.0f}")
    report.finding("last_ratio", "Last ratio", r.ratios[-1], "{:.9f}")
    report.finding("settled_at", "Within the tolerance from k", settled)
    mismatch = np.abs(r.closed_form / r.h - 1).max()
    report.finding("closed_form_error", "Relative error of the closed form", mismatch, "{:.0e}")
    report.record(sequence=r.h.astype(np.int64), ratios=r.ratios)
    report.say(f"The sequence is {', '.join(f'{term:.0f}' for term in r.h)}.")
    plot_ratios(report.axes("ratios", "The ratio swings about its limit, as $p_2$ is negative."), r)
    report.say(f"""
        Each step multiplies the error by about $|p_2/p_1|$ = {abs(r.poles[1] / r.poles[0]):.3f},
        which is a straight line on a logarithmic scale.""")
    left, right = report.axes("convergence", "The error, and the poles (×) that explain it.", 1, 2)
    plot_errors(left, p, r)
    plots.poles_zeros(r.b, A, ax=right)
    report.suggest("--first 2 --second 1", "The Lucas numbers. What moves, and what does not?")
    report.suggest("--terms 60", "Why does the error stop falling?")
    return report


if __name__ == "__main__":
    main()
