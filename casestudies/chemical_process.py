r"""Learning a chemical process from its data

## Problem

A heater warms a stirred tank, and the temperature is read at the end of a pipe. To control the
tank we need a model of it. Can a filter learn one from the input and output alone?

## Model

The tank is a first-order system with the gain $c$ and the dead time $\tau$:

$$\frac{dy}{dt} + p\,y(t) = c\,x(t - \tau) .$$

Sampling every $T = \tau/M$ seconds, with a backward difference for the slope, gives the plant:

$$(1 + pT)\,y(k) - y(k-1) = c\,T\,x(k - M) .$$

The learner knows none of this. It is an FIR filter with $m + 1$ weights $w$, fed the same white
noise. With $u$ the latest inputs and $e$ the plant's output less its own, **normalised LMS** takes
the step

$$w \leftarrow w + \frac{2\alpha}{\delta + u^T u}\,e\,u .$$

The weights are then frozen and tried on fresh noise. The score $E$ is the energy of the error over
that of the plant's output: 0 is perfect, and 1 is no better than silence.
"""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes

from casestudies._study import CaseError, Flags, Report, flag, main
from fdsp_course import adaptive, plots, spectral, systems


# %% Parameters
@dataclass(frozen=True)
class Parameters(Flags):
    order: int = flag(40, "Order m of the adaptive filter", "", 0, 300)
    alpha: float = flag(0.1, "Normalised step size", "", 0.001, 1)
    training: int = flag(1000, "Length of the training run", "samples", 10, 50_000)
    testing: int = flag(200, "Length of the test run", "samples", 10, 10_000)
    decay: float = flag(0.2, "Rate p at which the tank cools", "1/s", 0.001, 100)
    gain: float = flag(4.0, "Gain c of the heater", "", 0.001, 1000)
    dead_time: float = flag(5.0, "Dead time", "s", 0.01, 1000)
    delay: int = flag(10, "The dead time as M samples", "samples", 1, 200)
    seed: int = flag(0, "Seed of the input noise", "", 0, 2**32 - 1)

    def check(self) -> None:
        if min(self.training, self.testing) <= self.delay:
            raise CaseError(f"--training and --testing must outlast the --delay of {self.delay}.")


# %% Model and computation
@dataclass(frozen=True)
class Result:
    h: np.ndarray
    weights: np.ndarray
    training_errors: np.ndarray
    plant_output: np.ndarray
    model_output: np.ndarray
    error: float
    tail: float  # the share of the energy of h that lies beyond the last weight


def compute(p: Parameters) -> Result:
    period, rng = p.dead_time / p.delay, np.random.default_rng(p.seed)
    b, a = np.append(np.zeros(p.delay), p.gain * period), [1 + p.decay * period, -1]
    x = spectral.white_noise(p.training, rng=rng)
    w, e, _ = adaptive.normalized_lms(x, systems.filter_signal(b, a, x), p.order, p.alpha)
    fresh = spectral.white_noise(p.testing, rng=rng)
    d, y = systems.filter_signal(b, a, fresh), systems.filter_signal(w, [1], fresh)
    h = systems.impulse_response(b, a, max(p.order, p.delay) + 21)
    tail = a[0] ** (-2 * max(p.order + 1 - p.delay, 0))
    return Result(h, w, e, d, y, adaptive.normalized_mse(d, y), tail)


# %% Figures
def plot_learning(ax: Axes, p: Parameters, r: Result) -> None:
    squared = np.maximum(r.training_errors[p.delay :] ** 2, 1e-32)
    k, width = np.arange(p.delay, p.training), min(50, squared.size)
    average = np.convolve(squared, np.ones(width) / width, "valid")
    ax.semilogy(k, squared, color="0.75", linewidth=0.5, label="Each sample")
    ax.plot(k[width - 1 :], average, label=f"Mean of the last {width}")
    ax.set(xlabel="Sample k", ylabel="Squared error", ylim=(average.min() / 100, None))
    ax.legend(loc="upper right")


def plot_weights(ax: Axes, r: Result) -> None:
    plots.stems(r.weights, label="Learnt weights", ax=ax)
    ax.plot(r.h, color="C1", drawstyle="steps-mid", linewidth=1, label="The plant's h(k)")
    ax.legend()


def plot_test(ax: Axes, r: Result) -> None:
    ax.plot(r.plant_output[:400], color="C1", label="Plant")
    ax.plot(r.model_output[:400], "--", color="C0", label="Model")
    ax.set(xlabel="Sample k", ylabel="Output")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)


# %% Story
def tell(p: Parameters, r: Result) -> Report:
    period = p.dead_time / p.delay
    report = Report(
        f"After {p.training} samples of training, a filter of order {p.order} predicts the plant "
        f"with the error E = {r.error:.3g}."
    )
    report.finding("error", "Error E on fresh data", r.error, "{:.3g}")
    report.finding("tail_share", "Energy of h beyond the last weight", r.tail, "{:.3g}")
    report.finding("dead_time", "Largest weight is at", period * r.weights.argmax(), "{:.4g} s")
    report.finding("dc_gain", "Gain at 0 Hz, learnt", r.weights.sum())
    report.finding("true_dc_gain", "Gain at 0 Hz, true", p.gain / p.decay)
    report.record(weights=r.weights, period=period)
    plot_learning(report.axes("learning", "The error during training.", height=3), p, r)
    if p.order < p.delay:
        limit = "The filter ends before the dead time does, so it has nothing to learn from."
    elif r.error < 2 * r.tail:
        limit = (
            "That explains most of the error, so a longer filter would help more than more data."
        )
    else:
        limit = "The error is well above that, so the training, not the length, is the limit."
    report.say(f"""
        The weights aim at the plant's impulse response, which never ends. The part that they
        cannot reach holds {r.tail:.3g} of its energy. {limit}""")
    plot_weights(report.axes("weights", "What was learnt.", height=3), r)
    plot_test(
        report.axes("test", "Plant and frozen model, on input neither has seen.", height=3), r
    )
    report.suggest("--order 80", "A longer filter. Is it better? Now add `--training 5000`.")
    report.suggest("--order 8", "Why can no amount of training help?")
    report.suggest(
        "--alpha 0.9", "What does a larger step do to the speed, and to the final error?"
    )
    return report


if __name__ == "__main__":
    main()
