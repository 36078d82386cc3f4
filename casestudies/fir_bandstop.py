r"""One bandstop filter, five ways

## Problem

A band must be removed with a linear-phase FIR filter of order $m$. Five design methods are on
offer. What does each make of the same specification?

## Model

The gain must be within $1 \pm \delta_p$ in both passbands and under $\delta_s$ in the stopband.
The target $D(f)$ is 1 and 0 in those bands, with straight ramps between.

- **Windowed:** cut the impulse response of $D$ short, with a Hann window.
- **Frequency-sampled:** pass exactly through $m/2 + 1$ samples of $D$.
- **Least squares:** minimise the weighted squared error at those samples.
- **Equiripple:** minimise the largest error in the bands, and leave the ramps free.
- **Quadrature:** a Blackman-windowed pair that could follow any phase too, in $2m + 1$ taps.

The attenuation is $A_s = -20 \log_{10} \max |H(f)|$ over the whole stopband. The textbook looks at
only 251 frequencies, so some of its figures are a little higher.
"""

import warnings
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes

from casestudies._study import CaseError, Flags, Report, flag, main
from fdsp_course import filters, fir, plots


# %% Parameters
@dataclass(frozen=True)
class Parameters(Flags):
    order: int = flag(80, "Filter order m, even", "", 4, 200)
    pass_low: float = flag(200.0, "Top of the lower passband", "Hz", 0.001, 1e9)
    stop_low: float = flag(300.0, "Bottom of the stopband", "Hz", 0.001, 1e9)
    stop_high: float = flag(700.0, "Top of the stopband", "Hz", 0.001, 1e9)
    pass_high: float = flag(800.0, "Bottom of the upper passband", "Hz", 0.001, 1e9)
    pass_ripple: float = flag(0.04, "Passband ripple, as a gain", "", 1e-5, 0.4)
    stop_ripple: float = flag(0.02, "Stopband ripple, as a gain", "", 1e-5, 0.4)
    fs: float = flag(2000.0, "Sampling rate", "Hz", 1, 1e9)

    def check(self) -> None:
        if self.order % 2:
            raise CaseError(
                "--order must be even: an odd one forces a zero at fs/2, in the passband."
            )
        if not self.pass_low < self.stop_low < self.stop_high < self.pass_high < self.fs / 2:
            order = "--pass-low < --stop-low < --stop-high < --pass-high < fs/2"
            raise CaseError(f"the edges must be in the order {order}.")


# %% Model and computation
@dataclass(frozen=True)
class Design:
    b: np.ndarray
    attenuation_db: float
    passband_error: float
    meets: bool


@dataclass(frozen=True)
class Result:
    spec: filters.Specification
    designs: dict[str, Design]
    retuned: dict[str, Design]
    cautions: list[str]


def compute(p: Parameters) -> Result:
    passband, stopband, m = (p.pass_low, p.pass_high), (p.stop_low, p.stop_high), p.order
    spec = filters.Specification("bandstop", passband, stopband, p.pass_ripple, p.stop_ripple, p.fs)

    def target(f: np.ndarray) -> np.ndarray:
        return np.interp(f, [p.pass_low, *stopband, p.pass_high], [1, 0, 0, 1])

    def measured(b: np.ndarray) -> Design:
        error, leak = filters.achieved_ripples(b, [1], spec, two_sided=True)
        meets = filters.meets_specification(b, [1], spec, two_sided=True)
        return Design(b, -20 * np.log10(leak), error, meets)

    f = np.linspace(0, p.fs / 2, m // 2 + 1)
    weights = np.where(target(f) == 0, 1, p.stop_ripple / p.pass_ripple)
    taps = {
        "windowed": fir.windowed_amplitude(target, m, p.fs, window="hann"),
        "frequency-sampled": fir.frequency_sampled(m, target(f)),
        "least squares": fir.least_squares(m, f, target(f), p.fs, weights=weights),
        "quadrature": fir.quadrature_filter(
            target, np.zeros_like, m, p.fs, window="blackman", floor=1e-4
        ),
    }
    with warnings.catch_warnings(record=True) as cautions:
        warnings.simplefilter("always", fir.DesignWarning)
        try:
            taps["equiripple"] = fir.equiripple(m, spec)
        except fir.DesignError as error:
            warnings.warn(f"no design: {error}", fir.DesignWarning, stacklevel=1)
    retuned = {
        "windowed, no ramps": fir.windowed_ideal("bandstop", m, spec.cutoffs, p.fs, window="hann"),
        "frequency-sampled, own grid": fir.frequency_sampled(
            m, target(fir.sample_frequencies(m, p.fs))
        ),
    }
    return Result(
        spec,
        {name: measured(b) for name, b in taps.items()},
        {name: measured(b) for name, b in retuned.items()},
        [f"Equiripple: {caution.message}" for caution in cautions],
    )


# %% Figures
def plot_design(ax: Axes, r: Result, name: str, design: Design) -> None:
    ax.update_datalim([(0, -100), (0, 5)])  # so that the shading fills the panel
    plots.response(design.b, [1], r.spec.fs, db=True, mask=r.spec, two_sided=True, ax=ax)
    ax.set_title(f"{name.capitalize()}: {design.attenuation_db:.1f} dB", fontsize=11)
    ax.set_ylim(-100, 5)
    ax.label_outer()


def plot_passband(ax: Axes, p: Parameters, r: Result) -> None:
    for name, design in r.designs.items():
        plots.response(design.b, [1], p.fs, label=name, ax=ax)
    low, high = 1 - p.pass_ripple, 1 + p.pass_ripple
    ax.hlines([low, high], 0, p.pass_low, color="0.3", linestyle="--", label="limits")
    ax.set(xlim=(0, p.stop_low), ylim=(low - 2 * p.pass_ripple, high + p.pass_ripple / 2))
    ax.legend(loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)


# %% Story
def tabulate(report: Report, designs: dict[str, Design]) -> None:
    report.table(
        ["Method", "Taps", "Attenuation (dB)", "Passband error", "Meets the limits"],
        [
            [
                name,
                d.b.size,
                f"{d.attenuation_db:.1f}",
                f"{d.passband_error:.2g}",
                "yes" if d.meets else "no",
            ]
            for name, d in designs.items()
        ],
    )


def tell(p: Parameters, r: Result) -> Report:
    passing = [name for name, design in r.designs.items() if design.meets]
    best = max(r.designs, key=lambda name: r.designs[name].attenuation_db)
    report = Report(
        f"At order {p.order} the specification is met by {' and '.join(passing) or 'no method'}. "
        f"The {best} design has the deepest stopband, {r.designs[best].attenuation_db:.1f} dB."
    )
    needed = filters.stopband_ripple_to_db(p.stop_ripple)
    report.finding("required_db", "Attenuation required", needed, "{:.1f} dB")
    for name, design in r.designs.items():
        key = name.replace("-", "_").replace(" ", "_")
        report.finding(f"{key}_db", name.capitalize(), design.attenuation_db, "{:.1f} dB")
    report.record(designs={name: vars(d) for name, d in (r.designs | r.retuned).items()})
    for caution in r.cautions:
        report.note(caution)
    shown = [*r.designs.items(), *r.retuned.items()][:6]
    caption = "Each response must stay out of the grey. Variants are explained below."
    axes = report.axes("responses", caption, 3, 2, height=7, sharex=True)
    for ax, (name, design) in zip(axes.flat, shown, strict=True):
        plot_design(ax, r, name, design)
    plot_passband(report.axes("passband", "The lower passband, magnified.", height=3), p, r)
    tabulate(report, r.designs)
    report.say("""
        ### Is the contest fair?

        Not quite. A window rounds off the corners of the ramps, which lie right at the band edges;
        it can instead be given a sudden step halfway along each ramp. And the textbook hands the
        frequency-sampled method samples $f_s/m$ apart, where that method assumes $f_s/(m+1)$.
        With those two changes:""")
    tabulate(report, r.retuned)
    report.suggest("--order 32", "Which method still meets the limits? How much lower can it go?")
    report.suggest(
        "--pass-ripple 0.2",
        "This changes the weights. Why does least squares ignore them? Count its unknowns.",
    )
    return report


if __name__ == "__main__":
    main()
