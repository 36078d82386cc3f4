r"""The sound of clipping

## Problem

An amplifier that is driven too hard flattens the peaks of its signal. What does that add to a pure
tone, and how much?

## Model

One period of a unit cosine, in $N$ samples, is limited to the level $c$:

$$y(k) = \max(-c, \min(c, \cos(2\pi k/N))) .$$

The output still has the period $N$, so it is a sum of harmonics of $F_0 = f_s/N$, with the
amplitudes $d_i = 2|Y(i)|/N$. The **total harmonic distortion** is the share of its power that is
not in the fundamental:

$$P = \frac{d_0^2}{4} + \frac{1}{2}\sum_{i=1}^{N/2-1} d_i^2, \qquad
\text{THD} = \frac{P - d_1^2/2}{P} .$$

Data sheets more often quote a ratio of amplitudes, which is about the square root of this one.
"""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes

from casestudies._study import CaseError, Clip, Report, SoundFlags, flag, load_sound, main
from fdsp_course import plots, spectral


# %% Parameters
@dataclass(frozen=True)
class Parameters(SoundFlags):
    level: float = flag(0.7, "Clipping level c, as a share of the signal's peak", "", 0.001, 1)
    samples: int = flag(32, "Period N of the tone", "samples", 8, 1024)
    fs: int = flag(20_000, "Sampling rate of the tone", "Hz", 4000, 96_000)

    def check(self) -> None:
        if self.samples % 2:
            raise CaseError(f"--samples must be even, got {self.samples}.")


# %% Model and computation
def clip(x: np.ndarray, level: float) -> np.ndarray:
    limit = level * np.abs(x).max()
    return np.clip(x, -limit, limit)


@dataclass(frozen=True)
class Result:
    x: np.ndarray
    y: np.ndarray
    series: spectral.FourierSeries
    thd: float  # percent
    recording: Clip
    clipped: np.ndarray


def compute(p: Parameters) -> Result:
    x = np.cos(2 * np.pi * np.arange(p.samples) / p.samples)
    y, recording = clip(x, p.level), load_sound(p)
    series, thd = spectral.fourier_series(y), spectral.harmonic_distortion(y)
    return Result(x, y, series, thd, recording, clip(recording.x, p.level))


# %% Figures
def plot_tone(time: Axes, frequency: Axes, r: Result) -> None:
    time.plot(r.x, color="0.6", label="Input")
    time.plot(r.y, "o-", markersize=3, label="Clipped")
    time.set(xlabel="Sample k", ylabel="Amplitude")
    time.legend(loc="upper center")
    plots.stems(r.series.amplitudes[:32], ax=frequency).set(xlabel="Harmonic i")


def plot_levels(ax: Axes, p: Parameters, r: Result) -> None:
    levels = np.linspace(0.001, 1, 200)
    ax.plot(levels, [spectral.harmonic_distortion(clip(r.x, level)) for level in levels])
    ax.plot(p.level, r.thd, "o", label="This run")
    ax.set(xlabel="Clipping level c", ylabel="THD (% of power)")
    ax.legend()


# %% Story
def tell(p: Parameters, r: Result) -> Report:
    f0, d = p.fs / p.samples, r.series.amplitudes
    report = Report(
        f"Clipping a {f0:.5g} Hz tone at {p.level:g} of its peak puts {r.thd:z.2f}% of the "
        "output's power into harmonics."
    )
    report.finding("thd_percent", "THD, as a share of power", r.thd, "{:z.3f}%")
    ratio = 100 * np.linalg.norm(d[2:]) / d[1]
    report.finding("amplitude_thd_percent", "THD, as a ratio of amplitudes", ratio, "{:.2f}%")
    report.finding("power", "Output power", r.series.power)
    report.finding("odd_harmonics", "First odd amplitudes", d[1:8:2], "{:.4f}")
    report.record(fundamental_hz=f0, amplitudes=d)
    caption = "Both halves of the wave are treated alike, so no even harmonic appears."
    time, frequency = report.axes("tone", caption, 1, 2, height=3)
    plot_tone(time, frequency, r)
    t = np.arange(p.fs) / p.fs
    fade = 0.25 * np.minimum(1, 50 * np.minimum(t, 1 - t))
    report.sound("tone", "The pure tone.", fade * np.resize(r.x, p.fs), p.fs)
    matched = np.resize(r.y, p.fs) * np.sqrt(0.5 / np.mean(r.y**2))
    report.sound("clipped_tone", "Clipped, and brought back to equal power.", fade * matched, p.fs)
    caption = "At each kink more samples reach the limit. At the far left the wave is square."
    plot_levels(report.axes("levels", caption, height=2.8), p, r)

    report.say("### The same limiter on a recording")
    report.note(r.recording.description)
    x, fs = r.recording.x, r.recording.fs
    share = np.mean(r.clipped != x)
    report.finding("clipped_share", "Samples of the recording clipped", share, "{:.2%}")
    report.say(f"Limited to {p.level:g} of its peak, {share:.2%} of its samples change.")
    report.sound("original", "The recording.", x, fs)
    gain = np.linalg.norm(x) / (np.linalg.norm(r.clipped) or 1)
    report.sound("clipped", "Clipped, and brought back to equal power.", gain * r.clipped, fs)
    report.suggest("--level 0.02", "Almost nothing but the sign is left. Can you follow the words?")
    report.suggest("--samples 512", "Why does the THD depend on $N$? Think of aliasing.")
    return report


if __name__ == "__main__":
    main()
