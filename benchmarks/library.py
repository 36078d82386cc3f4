"""The library's wrappers against the SciPy or NumPy calls that do their work, at 100,000 samples.

Run: python benchmarks/library.py. Exits 1 if a wrapper takes more than 1.5 times the direct call.
"""

import sys
import time
from collections.abc import Callable

import numpy as np
import scipy.fft
from scipy import signal

from fdsp_course import filters, fir, iir, multirate, sampling, spectral, systems, zdomain

N, ROUNDS, LIMIT = 100_000, 15, 1.5

x, y = np.random.default_rng(0).normal(size=(2, N))
f = np.linspace(0, 400, N)
b, a = signal.butter(4, 0.2)
analog = signal.butter(4, 1000, analog=True)
taps, long = signal.firwin(61, 0.25), y[:4096]
design = iir.design("elliptic", filters.Specification("lowpass", 200, 250, 0.01, 0.001, 1000))
cascade, sections = iir.to_cascade(*design.transfer_function()), design.sections()
two_sided = {"detrend": False, "return_onesided": False}

Call = tuple[Callable[..., object], tuple[object, ...]]
PAIRS: list[tuple[Call, Callable[[], object]]] = [
    ((sampling.quantize, (x, 0.01)), lambda: 0.01 * np.floor(x / 0.01 + 0.5)),
    ((sampling.analog_response, (*analog, f)), lambda: signal.freqs(*analog, 2 * np.pi * f)),
    ((systems.filter_signal, (b, a, x)), lambda: signal.lfilter(b, a, x)),
    ((systems.linear_convolution, (taps, x)), lambda: np.convolve(taps, x)),
    ((systems.linear_convolution, (long, x)), lambda: signal.convolve(long, x)),
    ((systems.circular_convolution, (y, x)), lambda: np.fft.irfft(np.fft.rfft(y) * np.fft.rfft(x))),
    ((systems.cross_correlation, (x, long)), lambda: signal.correlate(x, long)),
    ((systems.deconvolve, (x, a)), lambda: signal.lfilter([1], a, x)),
    ((zdomain.frequency_response, (b, a, f, 1000)), lambda: signal.freqz(b, a, f, fs=1000)),
    (
        (zdomain.response_on_grid, (b, a, N, 2)),
        lambda: signal.freqz(b, a, N + 1, include_nyquist=True),
    ),
    ((spectral.dft, (x,)), lambda: scipy.fft.fft(x)),
    ((spectral.fast_convolution, (taps, x)), lambda: signal.fftconvolve(taps, x)),
    ((spectral.overlap_add, (taps, x)), lambda: signal.oaconvolve(taps, x)),
    ((spectral.window, ("hamming", N)), lambda: signal.windows.hamming(N + 1)),
    ((spectral.welch, (x, 256)), lambda: signal.welch(x, nperseg=256, **two_sided)),
    (
        (spectral.spectrogram, (x, 256)),
        lambda: signal.spectrogram(x, 1, "hamming", 256, 128, mode="magnitude", **two_sided),
    ),
    ((filters.zero_phase_filter, (taps, x)), lambda: signal.filtfilt(taps, 1, x)),
    ((filters.group_delay, (b, a, f, 1000)), lambda: signal.group_delay((b, a), f, fs=1000)),
    ((filters.amplitude_response, (taps, f, 1000)), lambda: signal.freqz(taps, 1, f, fs=1000)),
    ((fir.windowed_lowpass, (N, 20, 100)), lambda: signal.firwin(N + 1, 20, scale=False, fs=100)),
    ((iir.cascade_filter, (*cascade, x)), lambda: signal.sosfilt(sections, x)),
    ((design.filter, (x,)), lambda: signal.sosfilt(signal.zpk2sos(*design), x)),
    ((design.response, (f, 1000)), lambda: signal.freqz_zpk(*design, f, fs=1000)),
    ((multirate.decimate, (x, taps, 4)), lambda: signal.upfirdn(taps, x, 1, 4)),
    ((multirate.interpolate, (x, taps, 3)), lambda: signal.upfirdn(taps, x, 3)),
    ((multirate.convert_rate, (x, taps, 3, 4)), lambda: signal.upfirdn(taps, x, 3, 4)),
]


def seconds(function: Callable[..., object], *arguments: object) -> float:
    start = time.process_time()
    function(*arguments)
    return time.process_time() - start


def main() -> int:
    ratios = []
    for (function, arguments), direct in PAIRS:
        # Taken in turns, so that a change of load hits both; the best of each skips the warm-up.
        rounds = [(seconds(function, *arguments), seconds(direct)) for _ in range(ROUNDS)]
        ours, theirs = np.min(rounds, axis=0)
        ratios.append(ours / theirs)
        print(f"{function.__qualname__:<24} {1e3 * ours:8.2f} ms  {ratios[-1]:5.2f} x")
    print(f"{len(ratios)} wrappers take {min(ratios):.2f} to {max(ratios):.2f} x the direct call.")
    return int(max(ratios) > LIMIT)


if __name__ == "__main__":
    sys.exit(main())
