r"""How good must an anti-aliasing filter be?

## Problem

Whatever reaches an ADC above half its sampling rate folds down into the band, and no later
processing can remove it. An analog lowpass must stop it first. Each order of that filter costs
parts, so what is the least that will do?

## Model

The filter is a Butterworth lowpass of order $n$ and cutoff $F_c$. The ADC has $N$ bits over
$\pm V_r$, and **oversamples** by the factor $\alpha > 1$: its rate is $f_s = 2 \alpha F_c$.

The worst alias comes from a full-scale tone at $f_s/2$, the first frequency to fold. The worst
rounding error is half of the ADC's step $q$:

$$E_a = \frac{V_r}{\sqrt{1 + \alpha^{2n}}}, \qquad E_q = \frac{q}{2} = \frac{V_r}{2^N} .$$

There is no point in making the alias smaller than the rounding. In $E_a \le E_q$ both $V_r$ and
$F_c$ cancel, which leaves

$$n = \left\lceil \frac{\ln(4^N - 1)}{2 \ln \alpha} \right\rceil .$$

This can be put to a test: an alias under half a step rounds to zero, so with the right filter the
ADC should not respond to the worst tone at all.
"""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from casestudies._study import Flags, Report, flag, main
from fdsp_course import plots, sampling


# %% Parameters
@dataclass(frozen=True)
class Parameters(Flags):
    bits: int = flag(12, "Precision N of the ADC", "bits", 2, 24)
    oversampling: float = flag(3.0, "Oversampling factor, fs over twice the cutoff", "", 1.01, 64)
    fs: int = flag(8000, "Sampling rate of the ADC", "Hz", 4000, 48_000)
    order: int = flag(
        0, "Order of the filter that you hear; 0 for the least that will do", "", 0, 24
    )

    @property
    def cutoff(self) -> float:
        return self.fs / (2 * self.oversampling)


# %% Model
HIGHEST_SIMULATED = 24


def filter_and_sample(p: Parameters, x: np.ndarray, fine: int, order: int) -> np.ndarray:
    """What the ADC is offered, when the analog input x has `fine` points for each sample."""
    return sampling.guard_filter(x, fine * p.fs, order, p.cutoff)[::fine]


def worst_alias(p: Parameters, order: int) -> float:
    """The largest sample of a full-scale tone at fs/2, over all its phases, after the filter."""
    slowest_decay = 2 * np.pi * p.cutoff * np.sin(np.pi / (2 * order))
    fine, samples = 64, 2 + int(30 * p.fs / slowest_decay)
    phase = np.pi * np.arange(fine * samples) / fine
    # Any phase is a mix of these two, and the worst mix gives their hypotenuse.
    cosine, sine = (filter_and_sample(p, wave(phase), fine, order) for wave in (np.cos, np.sin))
    return np.hypot(cosine[-1], sine[-1])


def record_sweep(p: Parameters, order: int) -> np.ndarray:
    """The ADC's output for a tone that rises from 0 to fs. Order 0 is no filter."""
    fine, seconds = 8, 4
    t = np.arange(seconds * fine * p.fs) / (fine * p.fs)
    fade = np.minimum(1, 20 * (seconds - t))
    x = 0.95 * fade * np.sin(np.pi * p.fs * t**2 / seconds)
    return sampling.adc(filter_and_sample(p, x, fine, order), p.bits, 1).voltage


# %% Computation
@dataclass(frozen=True)
class Result:
    least_order: int
    orders: np.ndarray  # those simulated
    alias: np.ndarray  # for each, as a fraction of full scale
    codes: np.ndarray  # and as the ADC reads it
    heard_order: int
    unfiltered: np.ndarray
    filtered: np.ndarray


def compute(p: Parameters) -> Result:
    least = sampling.guard_filter_order(p.bits, p.oversampling)
    orders = np.arange(1, min(least + 2, HIGHEST_SIMULATED) + 1)
    alias = np.array([worst_alias(p, order) for order in orders.tolist()])
    codes = sampling.adc(alias, p.bits, 1).code
    heard = p.order or min(least, HIGHEST_SIMULATED)
    return Result(least, orders, alias, codes, heard, record_sweep(p, 0), record_sweep(p, heard))


# %% Figures
def plot_orders(ax: Axes, p: Parameters, r: Result) -> None:
    bits = range(min(8, p.bits), max(16, p.bits) + 1)
    for alpha in sorted({2, 3, 4, p.oversampling}):
        orders = [sampling.guard_filter_order(n, alpha) for n in bits]
        ax.plot(bits, orders, "o-", markersize=4, label=f"α = {alpha:g}")
    ax.plot(p.bits, r.least_order, "ks", markersize=12, fillstyle="none", label="This run")
    ax.set(xlabel="Precision N (bits)", ylabel="Least order n")
    ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    ax.yaxis.set_major_locator(MaxNLocator(integer=True))
    ax.legend()


def plot_gain(ax: Axes, p: Parameters, r: Result) -> None:
    f = np.union1d(np.linspace(0, 0.75 * p.fs, 600), p.fs / 2)
    limit = 20 * np.log10(2.0**-p.bits)
    for n in sorted({max(r.least_order - 1, 1), r.least_order, r.heard_order}):
        gain = np.maximum(sampling.guard_filter_gain(f, n, p.cutoff), 1e-30)
        ax.plot(f, 20 * np.log10(gain), label=f"Order {n}")
    ax.fill_between([p.fs / 2, f[-1]], limit, 5, color="0.85", label="Aliases above half a step")
    ax.set(xlabel="Frequency (Hz)", ylabel="Gain (dB)", xlim=(0, f[-1]), ylim=(limit - 30, 5))
    ax.legend(loc="lower left")


def plot_simulation(ax: Axes, p: Parameters, r: Result) -> None:
    steps = 2 ** (p.bits - 1)
    formula = [steps * sampling.guard_filter_gain(p.fs / 2, n, p.cutoff) for n in r.orders]
    ax.semilogy(r.orders, formula, color="0.5", linewidth=1, label="Formula")
    ax.plot(r.orders, steps * r.alias, "o", label="Simulated, with the ADC's reading")
    for order, alias, code in zip(r.orders, r.alias, r.codes, strict=True):
        if r.orders.size <= 16 or code < 100:
            ax.annotate(str(code), (order, steps * alias), (4, 5), textcoords="offset points")
    ax.axhline(0.5, color="C3", linestyle="--", label="Half a step")
    ax.set(xlabel="Order n", ylabel="Worst alias (ADC steps)", xticks=r.orders)
    ax.margins(0.06, 0.12)
    ax.legend()


def plot_sweeps(left: Axes, right: Axes, p: Parameters, r: Result) -> None:
    plots.spectrogram(r.unfiltered, 256, p.fs, window="blackman", colorbar=False, ax=left)
    plots.spectrogram(r.filtered, 256, p.fs, window="blackman", ax=right)
    left.set(title="No filter")
    right.set(title=f"Order {r.heard_order}", ylabel="")


# %% Story
def tell(p: Parameters, r: Result) -> Report:
    n, steps = r.least_order, 2 ** (p.bits - 1)
    silent = r.orders[r.codes == 0]
    simulated = int(silent[0]) if silent.size else None
    report = Report(
        f"With {p.bits} bits and oversampling by {p.oversampling:g}, the filter must be of order "
        f"{n}." + " Simulating the filter and the ADC confirms it." * (simulated == n)
    )
    alias = steps * sampling.guard_filter_gain(p.fs / 2, n, p.cutoff)
    report.finding("order", "Least order, by formula", n, "{}")
    report.finding("simulated_order", "Least order, by simulation", simulated)
    report.finding("cutoff_hz", "Cutoff", p.cutoff, "{:.5g} Hz")
    report.finding(
        "attenuation_db", "Attenuation needed at fs/2", 20 * np.log10(2 * steps), "{:.1f} dB"
    )
    report.finding("alias_steps", f"Worst alias at order {n}", alias, "{:.6g} steps")
    table = {a: [sampling.guard_filter_order(b, a) for b in range(8, 17)] for a in (2, 3, 4)}
    report.record(orders_for_8_to_16_bits=table, simulated_alias=r.alias, adc_codes=r.codes)

    report.say(f"""
        Each bit asks for 6 dB more attenuation at $f_s/2$. At this oversampling each order gives
        about {20 * np.log10(p.oversampling):.2g} dB.""")
    plot_orders(report.axes("orders", "A faster ADC buys a simpler filter."), p, r)
    plot_gain(report.axes("filter", "The filter must pass below the grey corner."), p, r)
    report.say("### The test")
    if simulated is None:
        report.note(f"Orders above {HIGHEST_SIMULATED} are not simulated, and are seldom built.")
    else:
        fewer = f" At order {simulated - 1} it reads {r.codes[simulated - 2]}." * (simulated > 1)
        report.say(f"""
            A full-scale tone at {p.fs / 2:g} Hz goes through each filter and into the ADC, at its
            worst phase. The ADC reads 0 from order {simulated} on.{fewer}""")
    plot_simulation(report.axes("simulation", "The worst alias against the order."), p, r)

    late = r.filtered[int(0.52 * r.filtered.size) :]  # past fs/2, allowing for the filter's delay
    left_over = round(steps * np.abs(late).max())
    report.record(heard_order=r.heard_order, sweep_alias_steps=left_over)
    fate = f"its alias reaches {left_over} of {steps} steps" if left_over else "nothing comes back"
    report.say(f"""
        ### Hear it

        A tone rises steadily from 0 to {p.fs} Hz. With no filter it seems to turn round at
        {p.fs / 2:g} Hz and come back down: the whole second half is an alias. With the filter of
        order {r.heard_order} it fades above {p.cutoff:.0f} Hz, and {fate}.""")
    report.sound("unfiltered", "No filter.", r.unfiltered / 4, p.fs)
    report.sound("filtered", f"With the filter of order {r.heard_order}.", r.filtered / 4, p.fs)
    left, right = report.axes("sweep", "What the ADC records.", 1, 2, sharey=True)
    plot_sweeps(left, right, p, r)
    report.suggest("--order 1", "One resistor and one capacitor. How much alias can you hear?")
    report.suggest(
        "--bits 16 --fs 44100 --oversampling 1.1025",
        "CD audio, with a band of 20 kHz. Would you build this filter?",
    )
    report.suggest("--bits 16 --oversampling 64", "Why do audio converters oversample so heavily?")
    return report


if __name__ == "__main__":
    main()
