r"""A sharp filter with rounded coefficients

## Problem

An elliptic filter meets a tight specification with the lowest order. Hardware then stores its
coefficients in words of $N$ bits. Is it still the filter that was designed?

## Model

The highpass must keep its gain between $1 - \delta_p$ and $1$ above the pass edge, and under
$\delta_s$ below the stop edge. Its coefficients $b_i$ and $a_i$ all fit within $\pm c$, a power of
two, and are rounded to multiples of

$$q = \frac{c}{2^{N-1}} .$$

A sharp edge needs poles that crowd together near the unit circle, and crowded roots of a
polynomial move far when its coefficients move a little. The **direct form** rounds that one
polynomial. A **cascade** rounds second-order sections, each with only its own pair of poles.

The exact design touches its limits, so almost any rounding crosses them a little. We call the
specification met if no limit is crossed by more than 1% of the smaller ripple.
"""

from dataclasses import astuple, dataclass

import numpy as np
from matplotlib.axes import Axes

from casestudies._study import CaseError, Flags, Report, flag, main
from fdsp_course import filters, iir, plots


# %% Parameters
@dataclass(frozen=True)
class Parameters(Flags):
    bits: int = flag(10, "Word length N of the coefficients", "bits", 2, 64)
    stop_edge: float = flag(40.0, "Top of the stopband", "Hz", 0.001, 1e9)
    pass_edge: float = flag(42.0, "Bottom of the passband", "Hz", 0.001, 1e9)
    pass_ripple: float = flag(0.05, "Passband ripple, as a gain", "", 1e-5, 0.4)
    stop_ripple: float = flag(0.05, "Stopband ripple, as a gain", "", 1e-5, 0.4)
    fs: float = flag(200.0, "Sampling rate", "Hz", 1, 1e9)

    def check(self) -> None:
        if not self.stop_edge < self.pass_edge < self.fs / 2:
            raise CaseError("the edges must be in the order --stop-edge < --pass-edge < fs/2.")


# %% Model and computation
@dataclass(frozen=True)
class Verdict:
    """The gains of an unstable filter mean nothing, and are NaN."""

    pole_radius: float
    passband_min: float
    passband_max: float
    stopband_max: float
    excess: float  # the most by which a limit is crossed
    outcome: str


def judge(p: Parameters, system: iir.Realization) -> Verdict:
    radius = np.abs(system.poles()).max(initial=0)
    if radius > 1 - 1e-9:
        return Verdict(radius, np.nan, np.nan, np.nan, np.nan, "is unstable")
    crowded = np.linspace(0, 1, 2000) ** 2  # the ripples are narrowest beside the edges
    passed = np.abs(system.response(p.pass_edge + (p.fs / 2 - p.pass_edge) * crowded, p.fs))
    leak = np.abs(system.response(p.stop_edge * (1 - crowded), p.fs)).max()
    excess = max(1 - p.pass_ripple - passed.min(), passed.max() - 1, leak - p.stop_ripple, 0)
    verb = "meets" if excess <= min(p.pass_ripple, p.stop_ripple) / 100 else "misses"
    return Verdict(radius, passed.min(), passed.max(), leak, excess, f"{verb} the specification")


def bits_needed(verdicts: dict[int, Verdict]) -> int | None:
    """The shortest word from which all those tried meet the specification."""
    failing = [
        bits for bits, verdict in verdicts.items() if not verdict.outcome.startswith("meets")
    ]
    return min((bits for bits in verdicts if bits > max(failing, default=0)), default=None)


@dataclass(frozen=True)
class Result:
    spec: filters.Specification
    b: np.ndarray
    a: np.ndarray
    exact: Verdict
    direct: dict[int, Verdict]  # by word length
    cascade: dict[int, Verdict]


def compute(p: Parameters) -> Result:
    edges, ripples = (p.pass_edge, p.stop_edge), (p.pass_ripple, p.stop_ripple)
    spec = filters.Specification("highpass", *edges, *ripples, p.fs)
    try:
        b, a = iir.design("elliptic", spec).transfer_function()
    except ValueError:
        remedy = "move the edges apart or allow more ripple"
        raise CaseError(f"even 64-bit floats cannot hold this direct form; {remedy}.") from None
    words = sorted({*range(2, 33), p.bits})
    direct = {n: judge(p, iir.realize(b, a, "direct", bits=n)) for n in words}
    cascade = {n: judge(p, iir.realize(b, a, "cascade", bits=n)) for n in words}
    return Result(spec, b, a, judge(p, iir.realize(b, a)), direct, cascade)


# %% Figures
def plot_responses(ax: Axes, p: Parameters, r: Result) -> None:
    if np.isfinite(r.direct[p.bits].excess):
        b, a, _ = filters.quantize_coefficients(r.b, r.a, p.bits)
        plots.response(b, a, p.fs, label=f"Direct form, {p.bits} bits", ax=ax)
        ax.lines[-1].set(color="C3")
    plots.response(r.b, r.a, p.fs, mask=r.spec, label="Exact", ax=ax)
    ax.lines[-1].set(color="C0")
    ax.legend()


def plot_poles(axes: np.ndarray, p: Parameters, r: Result) -> None:
    plots.poles_zeros(r.b, r.a, ax=axes[0]).set(title="Exact")
    for ax, bits in zip(axes[1:], (p.bits, 6 if p.bits != 6 else 10), strict=True):
        b, a, _ = filters.quantize_coefficients(r.b, r.a, bits)
        # A numerator that rounds to nothing has no zeros to draw.
        plots.poles_zeros(b if b.any() else [1], a, ax=ax)
        ax.set(title=f"{bits} bits: radius {r.direct[bits].pole_radius:.3f}", ylabel="")


def plot_excess(ax: Axes, p: Parameters, r: Result) -> None:
    for name, verdicts in (("Direct form", r.direct), ("Cascade", r.cascade)):
        excess = np.maximum([verdicts[n].excess for n in range(4, 25)], 1e-8)
        ax.semilogy(range(4, 25), excess, "o-", markersize=4, label=name)
    ax.axhline(min(p.pass_ripple, p.stop_ripple) / 100, color="0.4", ls="--", label="Allowed")
    ax.set(xlabel="Word length (bits)", ylabel="Gain beyond the limits", xticks=range(4, 25, 2))
    ax.legend()


# %% Story
def tell(p: Parameters, r: Result) -> Report:
    order, direct, cascade = r.a.size - 1, r.direct[p.bits], r.cascade[p.bits]
    by = f" by a gain of {direct.excess:.2g}" * direct.outcome.startswith("misses")
    report = Report(
        f"The design is of order {order}. Rounded to {p.bits} bits, its direct form "
        f"{direct.outcome}{by}."
    )
    b, a, q = filters.quantize_coefficients(r.b, r.a, p.bits)
    report.finding("order", "Order", order)
    report.finding("coefficient_range", "Coefficient range c", filters.coefficient_range(r.b, r.a))
    report.finding("step", "Step q", q)
    report.finding("pole_radius", "Largest pole radius, direct form", direct.pole_radius, "{:.4f}")
    report.finding("excess", "Gain beyond the limits, direct form", direct.excess, "{:.2g}")
    report.finding("cascade_excess", "Gain beyond the limits, cascade", cascade.excess, "{:.2g}")
    report.finding("direct_bits", "Bits needed, direct form", bits_needed(r.direct))
    report.finding("cascade_bits", "Bits needed, cascade", bits_needed(r.cascade))
    verdicts = {bits: vars(verdict) for bits, verdict in r.direct.items()}
    report.record(b=r.b, a=r.a, rounded_b=b, rounded_a=a, exact=vars(r.exact), direct=verdicts)
    caption = "The gain must stay out of the grey. An unstable filter has no response to draw."
    plot_responses(report.axes("response", caption), p, r)
    caption = "Poles (×) and zeros (○) of the direct form, with the largest pole radius."
    plot_poles(report.axes("poles", caption, 1, 3, height=3, sharex=True, sharey=True), p, r)
    rows = {"exact": r.exact} | {
        str(n): r.direct[n] for n in sorted({16, 12, 10, 8, 6, p.bits})[::-1]
    }
    report.table(
        ["Bits", "Pole radius", "Pass min", "Pass max", "Stop max", "The direct form"],
        [
            [name, *(f"{x:.4f}".replace("nan", "") for x in astuple(v)[:4]), v.outcome]
            for name, v in rows.items()
        ],
    )
    caption = "A bit halves the error only on average. Points are missing where a form is unstable."
    plot_excess(report.axes("word_length", caption), p, r)
    report.suggest("--bits 6", "Find the poles that have left the circle. How far out are they?")
    report.suggest("--pass-edge 50", "A gentler edge. How many bits does the direct form need now?")
    return report


if __name__ == "__main__":
    main()
