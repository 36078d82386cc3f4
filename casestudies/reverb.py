r"""A concert hall from seven filters

## Problem

In a hall, a sound arrives again and again by ever longer paths, each time fainter and duller. Can
a few recursive filters do the same to a dry recording?

## Model

One path is a delay of $L$ samples, fed back with the gain $r$. Air absorbs treble faster than
bass, so the loop also holds a lowpass with its pole at $g$. That makes a **comb filter**:

$$C(z) = \frac{r\,z^{-L}\,(1 - g z^{-1})}{1 - g z^{-1} - r\,(1 - g)\,z^{-L}} .$$

Moorer's reverberator adds six combs, with delays from 50 to 78 ms so that their echoes seldom
coincide. An **allpass** with a delay $M$ of 6 ms and $c = 0.7$ then multiplies the echoes without
colouring them:

$$H(z) = \frac{c + z^{-M}}{1 + c\,z^{-M}} \sum_{i=1}^{6} C_i(z) .$$

The order is in the thousands, but nearly every coefficient is zero. So each section is run by
itself, and $H$ is never multiplied out.
"""

from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes

from casestudies._study import Clip, Report, SoundFlags, flag, load_sound, main
from fdsp_course import iir, spectral


# %% Parameters
@dataclass(frozen=True)
class Parameters(SoundFlags):
    feedback: float = flag(0.83, "Gain r of each trip round a comb", "", 0.1, 0.97)
    wet: float = flag(100.0, "Share of reverberation in the output", "percent", 0, 100)
    fs: int = flag(8000, "Sampling rate", "Hz", 4000, 48_000)


# %% Model and computation
@dataclass(frozen=True)
class Result:
    h: np.ndarray
    decay_db: np.ndarray  # the energy of h that is still to come
    reverberation_seconds: float
    dry: Clip
    output: np.ndarray


def compute(p: Parameters) -> Result:
    # The slowest sound to die is bass in the longest comb, which loses only r on each trip.
    tail = round(max(iir.reverb_delays(p.fs).combs) * (1 + np.log(1e-3) / np.log(p.feedback)))
    h = iir.reverb(np.eye(1, max(2 * tail, 8192))[0], p.fs, r=p.feedback)
    remaining = np.cumsum(h[::-1] ** 2)[::-1]
    decay = spectral.decibels(remaining / remaining[0], power=True)
    # As acousticians do: time the fall from -5 to -35 dB, and double it.
    seconds = 2 * (np.argmax(decay < -35) - np.argmax(decay < -5)) / p.fs

    dry = load_sound(p, p.fs)
    x = np.pad(dry.x, (0, tail))
    echoes = iir.reverb(x, p.fs, r=p.feedback) / np.linalg.norm(h)  # about as loud as x
    return Result(h, decay, seconds, dry, x + p.wet / 100 * (echoes - x))


# %% Figures
def plot_impulse(top: Axes, bottom: Axes, p: Parameters, r: Result) -> None:
    t = np.arange(r.h.size) / p.fs
    top.plot(t[: p.fs], r.h[: p.fs], linewidth=0.6)
    top.set(xlabel="Time (s)", ylabel="h(k)")
    audible = r.decay_db > -60
    bottom.plot(t[audible], r.decay_db[audible])
    bottom.axhspan(-35, -5, color="#eef5fb", zorder=0, label="The part that is timed")
    bottom.set(xlabel="Time (s)", ylabel="Energy to come (dB)")
    bottom.legend()


def plot_response(whole: Axes, detail: Axes, p: Parameters, r: Result) -> None:
    f, gain, *_ = spectral.spectrum(r.h, p.fs, n=spectral.next_power_of_two(r.h.size))
    for ax, top, width in ((whole, p.fs / 2, 0.3), (detail, 100, 1)):
        ax.plot(f[f <= top], gain[f <= top], linewidth=width)
        ax.set(xlabel="Frequency (Hz)", xlim=(0, top))
    whole.set(ylabel="Gain")


def plot_sounds(ax: Axes, p: Parameters, r: Result) -> None:
    for x, colour, label in ((r.output, "C1", "Output"), (r.dry.x, "C0", "Dry")):
        block = x.size // 1000 + 1
        peaks = np.abs(x[: x.size // block * block]).reshape(-1, block).max(axis=1)
        t = np.arange(peaks.size) * block / p.fs
        ax.fill_between(t, peaks, color=colour, alpha=0.6, linewidth=0, label=label)
    ax.set(xlabel="Time (s)", ylabel="Peak amplitude", ylim=(0, None))
    ax.legend()


# %% Story
def tell(p: Parameters, r: Result) -> Report:
    delays = iir.reverb_delays(p.fs)
    report = Report(
        f"A filter of order {delays.order} makes a room in which sound takes "
        f"{r.reverberation_seconds:.2f} s to fall by 60 dB. A concert hall takes about 2 s."
    )
    report.finding("order", "Order", delays.order, "{}")
    report.finding("comb_delays", "Comb delays (samples)", delays.combs, "{}")
    report.finding("allpass_delay", "Allpass delay (samples)", delays.allpass, "{}")
    report.finding(
        "reverberation_seconds", "Reverberation time", r.reverberation_seconds, "{:.2f} s"
    )
    report.finding("dc_gain", "Gain at 0 Hz", r.h.sum())
    report.record(peak_sample=r.h.argmax(), peak=r.h.max(), energy=r.h @ r.h)
    report.note(r.dry.description)
    report.sound("dry", "The recording.", r.dry.x, p.fs)
    report.sound("reverberant", f"With {p.wet:g}% reverberation.", r.output, p.fs)
    report.sound("impulse_response", "The impulse response: a clap in this room.", r.h / 2, p.fs)
    plot_sounds(report.axes("sounds", "The recording and the output.", height=2.6), p, r)
    caption = (
        "Nothing arrives for 50 ms, as $H$ has no direct path. Then the echoes thicken and fade."
    )
    top, bottom = report.axes("impulse_response", caption, 2, height=4.6)
    plot_impulse(top, bottom, p, r)
    caption = (
        "The response is a thicket of resonances, as a real room's is. Right: its first 100 Hz."
    )
    whole, detail = report.axes("response", caption, 1, 2, height=2.8, sharey=True)
    plot_response(whole, detail, p, r)
    report.suggest("--feedback 0.95", "A cathedral. Predict the time from the loss on each trip.")
    report.suggest("--wet 30 --fs 22050", "Add the direct sound. Where do you seem to be sitting?")
    return report


if __name__ == "__main__":
    main()
