r"""One frequency response, three ways

## Problem

What does the simplest lowpass, $y(k) = x(k) + x(k-1)$, do to a sinusoid? The output is a sinusoid
of the same frequency, so two numbers say it all: the gain $G$ and the phase $\theta$. The three
ways to find them follow J. O. Smith's *Introduction to Digital Filters*.

## Model

Write $\omega = 2\pi f/f_s$.

1. **Experiment.** Feed in a sinusoid, skip the start, and measure the output's size and lag.
2. **Trigonometry.** Expand the delayed term. The input $\cos \omega k$ gives
   $(1 + \cos\omega) \cos \omega k + \sin\omega \, \sin \omega k$, so
   $G \cos\theta = 1 + \cos\omega$ and $G \sin\theta = -\sin\omega$.
3. **Complex sinusoid.** A delay only multiplies $e^{j\omega k}$ by $e^{-j\omega}$, so the filter
   multiplies it by

$$H = 1 + e^{-j\omega} = 2 \cos(\omega/2)\,e^{-j\omega/2} .$$

All three give $G = 2\cos(\omega/2)$ and $\theta = -\omega/2$, a lag of half a sample. The third
takes one line, which is why the subject is written in complex numbers. All three work for any
other taps too.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np
from matplotlib.axes import Axes

from casestudies._study import CaseError, Flags, Report, flag, main
from fdsp_course import plots, systems, zdomain


# %% Parameters
@dataclass(frozen=True)
class Parameters(Flags):
    frequency: float = flag(250.0, "Frequency of the test tone", "Hz", 0.001, 1e9)
    fs: float = flag(1000.0, "Sampling rate", "Hz", 1, 1e9)
    tap: tuple[float, ...] = flag((1.0, 1.0), "The filter's next tap, from b(0)", "", -1000, 1000)

    def check(self) -> None:
        if not self.fs / 1000 <= self.frequency <= self.fs / 2:
            raise CaseError(f"--frequency must be from {self.fs / 1000:g} to {self.fs / 2:g} Hz.")
        if max(map(abs, self.tap)) < 1e-6:
            raise CaseError("this filter passes nothing; give a --tap that is not zero.")


# %% Model and computation
def tone(p: Parameters, k: np.ndarray, phase: float = 0.0) -> np.ndarray:
    return np.cos(2 * np.pi * p.frequency / p.fs * k + phase)


def analyse(p: Parameters, f: float) -> dict[str, zdomain.GainPhase]:
    black_box = partial(systems.filter_signal, p.tap, [1])
    found = {
        "experiment": zdomain.sine_analysis_by_experiment(black_box, f, p.fs, settle=len(p.tap)),
        "trigonometry": zdomain.sine_analysis_by_trigonometry(p.tap, [1], f, p.fs),
        "complex sinusoid": zdomain.sine_analysis_by_complex_sinusoid(p.tap, [1], f, p.fs),
    }
    null = zdomain.GainPhase(0.0, np.nan, np.nan)  # no output, so no phase
    floor = 1e-10 * max(map(abs, p.tap))
    return {method: each if each.gain > floor else null for method, each in found.items()}


@dataclass(frozen=True)
class Result:
    methods: dict[str, zdomain.GainPhase]
    survey: dict[float, zdomain.GainPhase]  # by experiment, at these fractions of fs
    x: np.ndarray
    y: np.ndarray


def compute(p: Parameters) -> Result:
    x = tone(p, np.arange(len(p.tap) + round(2 * p.fs / p.frequency) + 2))
    fractions = (0, 1 / 10, 1 / 8, 1 / 6, 1 / 4, 1 / 3, 2 / 5, 1 / 2)
    survey = {share: analyse(p, share * p.fs)["experiment"] for share in fractions}
    return Result(analyse(p, p.frequency), survey, x, systems.filter_signal(p.tap, [1], x))


# %% Figures
def plot_waves(ax: Axes, p: Parameters, r: Result) -> None:
    gain, phase, _ = r.methods["experiment"]
    k = np.linspace(0, r.x.size - 1, 600)
    ax.plot(k, tone(p, k), k, gain * tone(p, k, np.nan_to_num(phase)), linewidth=1)
    ax.plot(r.x, "o", color="C0", label="Input")
    ax.plot(r.y, "s", color="C1", markersize=9, fillstyle="none", label="Output")
    ax.axvspan(-0.3, len(p.tap) - 1.3, color="0.9", zorder=0, label="Start-up")
    ax.set(xlabel="Sample k", ylabel="Amplitude")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False)


def plot_response(left: Axes, right: Axes, p: Parameters, r: Result) -> None:
    f = p.fs * np.array(list(r.survey))
    plots.response(p.tap, [1], p.fs, label="Complex sinusoid", ax=left)
    plots.phase_response(p.tap, [1], p.fs, ax=right)
    left.plot(f, [each.gain for each in r.survey.values()], "o", clip_on=False, label="Experiment")
    right.plot(f, [each.phase for each in r.survey.values()], "o", clip_on=False)
    left.legend()


# %% Story
def tell(p: Parameters, r: Result) -> Report:
    gain, phase, lag = r.methods["complex sinusoid"]
    effect = f"has the gain {gain:.4f} and the phase {phase:z.4f} rad" if gain else "passes nothing"
    taps = ", ".join(f"{tap:g}" for tap in p.tap)
    report = Report(f"At {p.frequency:g} Hz the filter with the taps {taps} {effect}.")
    report.finding("gain", "Gain", gain, "{:.6f}")
    report.finding("phase", "Phase", phase, "{:z.6f} rad")
    report.finding("lag_samples", "Lag", lag * p.fs, "{:z.4f} samples")
    report.record(
        methods={method: each._asdict() for method, each in r.methods.items()},
        survey=[{"f_over_fs": share, **each._asdict()} for share, each in r.survey.items()],
    )
    report.table(
        ["Method", "Gain", "Phase (rad)"],
        [
            [method, f"{each.gain:.9f}", f"{each.phase:z.9f}" if each.gain else "none"]
            for method, each in r.methods.items()
        ],
    )
    plot_waves(report.axes("waves", "The samples, and the sinusoids that they lie on."), p, r)
    if (largest := np.abs(r.y[len(p.tap) - 1 :]).max()) < 0.99 * gain:
        report.say(f"""
            The largest output sample is {largest:.4g}, yet the gain is {gain:.4g}: no sample falls
            on the crest. So the experiment fits a sinusoid, and does not just read off a peak.""")
    caption = "Each experiment gives one point. The formula gives them all."
    left, right = report.axes("response", caption, 1, 2, height=3)
    plot_response(left, right, p, r)
    report.suggest("--frequency 500", "Write out the input samples. Why is the output zero?")
    report.suggest("--tap 1 --tap -1", "A difference instead of a sum. Derive $G$ before you look.")
    report.suggest(
        "--tap 1 --tap 2 --tap 1", "The filter twice over. What are the gain and the lag?"
    )
    return report


if __name__ == "__main__":
    main()
