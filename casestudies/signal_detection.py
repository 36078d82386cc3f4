r"""Finding tones in noise

## Problem

A recording looks like noise. Does it hide any tones, and at which frequencies?

## Model

The signal is a sum of unit sinusoids in white noise $v$, uniform on $[-c, c]$:

$$x(k) = \sum_i \sin(2\pi F_i k/f_s) + v(k), \qquad 0 \le k < N .$$

In the power density spectrum $S(i) = |X(i)|^2/N$, the noise spreads evenly at the level $c^2/3$,
however long the record. A tone gathers at one bin and reaches $N/4$, so a longer record lifts it
out of the noise.

That height is for a tone exactly on a bin. Halfway between two it keeps only 41%. The textbook
reports every bin above 0.7 of the highest, which can therefore miss a tone. We compare that rule
with a fixed level, and count neighbouring bins as one tone.
"""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes

from casestudies._study import CaseError, Flags, Report, flag, main
from fdsp_course import spectral


# %% Parameters
@dataclass(frozen=True)
class Parameters(Flags):
    tone: tuple[float, ...] = flag((431.845, 808.536, 880.381), "A hidden tone", "Hz", 0, 1e9)
    random_tones: int | None = flag(None, "Draw this many tones in place of --tone", "", 0, 10)
    noise: float = flag(2.0, "Peak c of the noise, over that of a tone", "", 0, 100)
    samples: int = flag(1024, "Length N of the record", "samples", 32, 65_536)
    fs: float = flag(2000.0, "Sampling rate", "Hz", 1, 1e9)
    fraction: float = flag(0.7, "Relative threshold, as a share of the highest bin", "", 0.01, 0.99)
    level: float = flag(40.0, "Fixed threshold on S", "", 0.001, 1e6)
    seed: int = flag(0, "Seed of the noise and the drawn tones", "", 0, 2**32 - 1)

    def check(self) -> None:
        if self.random_tones is None and not all(0 < f < self.fs / 2 for f in self.tone):
            raise CaseError(f"each --tone must lie between 0 and fs/2 = {self.fs / 2:g} Hz.")


# %% Model and computation
@dataclass(frozen=True)
class Detection:
    """Frequencies in Hz. A tone counts as found if a detection lies within one bin of it."""

    threshold: float
    found: np.ndarray
    density: np.ndarray
    missed: np.ndarray
    false: np.ndarray


def detect(p: Parameters, x: np.ndarray, tones: np.ndarray, threshold: float) -> Detection:
    found, density = spectral.find_tones(x, p.fs, threshold=threshold)
    near = np.abs(found[:, np.newaxis] - tones) <= p.fs / p.samples
    return Detection(threshold, found, density, tones[~near.any(axis=0)], found[~near.any(axis=1)])


@dataclass(frozen=True)
class Result:
    tones: np.ndarray
    x: np.ndarray
    f: np.ndarray
    density: np.ndarray
    relative: Detection
    fixed: Detection


def compute(p: Parameters) -> Result:
    rng, t = np.random.default_rng(p.seed), np.arange(p.samples) / p.fs
    v = spectral.white_noise(p.samples, p.noise, rng=rng)
    drawn = rng.uniform(0, p.fs / 2, p.random_tones or 0)
    tones = np.sort(p.tone if p.random_tones is None else drawn)
    x = np.sin(2 * np.pi * np.outer(t, tones)).sum(axis=1) + v
    spectrum, half = spectral.spectrum(x, p.fs), (p.samples + 1) // 2
    f, density = spectrum.f[:half], spectrum.power_density[:half]
    relative = detect(p, x, tones, p.fraction * density.max())
    return Result(tones, x, f, density, relative, detect(p, x, tones, p.level))


# %% Figures
def plot_signal(ax: Axes, p: Parameters, r: Result) -> None:
    ax.plot(np.arange(p.samples)[:128] / p.fs, r.x[:128], linewidth=1)
    ax.set(xlabel="Time (s)", ylabel="x(k)")


def plot_spectrum(ax: Axes, r: Result) -> None:
    ax.plot(r.f, r.density, linewidth=1)
    ax.axhline(r.relative.threshold, color="C1", linestyle="--", label="Relative threshold")
    ax.axhline(r.fixed.threshold, color="C2", linestyle="--", label="Fixed threshold")
    top = 1.08 * max(r.density.max(), r.fixed.threshold)
    ax.plot(r.tones, np.full(r.tones.size, top), "kv", label="True tone")
    ax.set(xlabel="Frequency (Hz)", ylabel="Power density S", xlim=(0, r.f[-1]))
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=3, frameon=False)


# %% Story
def tell(p: Parameters, r: Result) -> Report:
    def score(d: Detection) -> str:
        alarms = f"{d.false.size or 'no'} false alarm{'s' * (d.false.size != 1)}"
        return f"finds {r.tones.size - d.missed.size} of {r.tones.size}, with {alarms}"

    report = Report(
        f"Of the hidden tones, the relative threshold {score(r.relative)}. The fixed threshold "
        f"{score(r.fixed)}."
    )
    report.finding("tones_hz", "True tones (Hz)", r.tones, "{:.6g}")
    report.finding("relative_hz", "Above the relative threshold (Hz)", r.relative.found, "{:.5g}")
    report.finding("fixed_hz", "Above the fixed threshold (Hz)", r.fixed.found, "{:.5g}")
    report.finding("bin_spacing_hz", "Bin spacing", p.fs / p.samples, "{:.4g} Hz")
    report.record(relative=vars(r.relative), fixed=vars(r.fixed))
    plot_signal(report.axes("signal", "The start of the record.", height=2.4), p, r)
    report.say(f"""
        The noise has a power of {p.noise**2 / 3:.3g}, against 0.5 for each tone. In the spectrum
        it stays at that level on average, while a tone reaches from {0.405 * p.samples / 4:.0f}
        to {p.samples / 4:.0f}, according to where it falls between bins.""")
    plot_spectrum(report.axes("spectrum", "The whole record, in frequency."), r)
    report.suggest("--tone 250 --tone 501", "Two equally strong tones. Why is one peak lower?")
    report.suggest("--random-tones 0", "Noise alone. Which rule can say that nothing is there?")
    report.suggest("--noise 10 --samples 16384 --level 600", "How does patience beat noise?")
    return report


if __name__ == "__main__":
    main()
