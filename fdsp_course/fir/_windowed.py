"""The window method: truncate an ideal impulse response and taper it (sections 6.2, 6.6)."""

from collections.abc import Callable

import numpy as np
import scipy.fft
from numpy.typing import ArrayLike

from .._arguments import Array, coefficients, integer, number, one_of, positive, refuse
from ..filters._specification import BAND_GAINS, BAND_TYPES, BandType, band_edges
from ..spectral import WindowName
from ..spectral import window as named_window

Window = WindowName | Array
Response = Callable[[Array], ArrayLike]

# With this many points, a jump in the desired amplitude moves no tap by more than 1e-5 of it.
_INTEGRATION_POINTS = 2**16


def centre_offsets(m: int) -> Array:
    """n = i - m/2 for the taps i = 0 .. m."""
    return np.arange(m + 1) - m / 2


def _tapered(ideal: Array, window: Window) -> Array:
    if isinstance(window, str):
        return ideal * named_window(window, ideal.size - 1)
    taper = coefficients("window", window, real=True)
    if taper.size != ideal.size:
        refuse("window", f"a name or m + 1 = {ideal.size} values", f"length {taper.size}")
    return ideal * taper


def _ideal_lowpass(m: int, cycles_per_sample: float) -> Array:
    return 2 * cycles_per_sample * np.sinc(2 * cycles_per_sample * centre_offsets(m))


def windowed_lowpass(m: int, f0: float, fs: float, *, window: Window = "hamming") -> Array:
    """Lowpass taps b(i) = w(i) 2 (f0/fs) sinc(2 (f0/fs) (i - m/2)), i = 0 .. m. Section 6.2.

    The amplitude is about 1/2 at `f0` Hz. The taps are not rescaled to unit gain, so this is
    ``scipy.signal.firwin(m + 1, f0, scale=False, fs=fs)``.

    >>> windowed_lowpass(2, 25, 100, window="rectangular").round(4).tolist()
    [0.3183, 0.5, 0.3183]
    """
    m, fs = integer("m", m, 1), positive("fs", fs)
    return _tapered(_ideal_lowpass(m, number("f0", f0, 0, fs / 2, strict=True) / fs), window)


def windowed_ideal(
    band_type: BandType, m: int, cutoff: ArrayLike, fs: float, *, window: Window = "hamming"
) -> Array:
    """A windowed ideal lowpass, highpass, bandpass or bandstop filter. Section 6.2.

    `cutoff` is the half-amplitude frequency in Hz, a pair for the last two types. Highpass and
    bandstop filters need an even order. Unlike ``scipy.signal.firwin``, nothing is rescaled.

    >>> windowed_ideal("highpass", 2, 25, 100, window="rectangular").round(4).tolist()
    [-0.3183, 0.5, -0.3183]
    """
    one_of("band_type", band_type, BAND_TYPES)
    m, fs = integer("m", m, 1), positive("fs", fs)
    gains = BAND_GAINS[band_type]
    ideal = np.zeros(m + 1)
    if gains[-1]:
        require_even_order(m)
        ideal[m // 2] = 1
    for i, edge in enumerate(band_edges("cutoff", cutoff, band_type, fs)):
        ideal += (gains[i] - gains[i + 1]) * _ideal_lowpass(m, edge / fs)
    return _tapered(ideal, window)


def require_even_order(m: int) -> None:
    if m % 2:
        refuse("m", "even to pass fs/2, where symmetric taps of odd order have a zero", m)


def sample_response(name: str, response: Response, f: Array) -> Array:
    """Call a user's function of frequency; it may answer with one number for all of `f`."""
    if not callable(response):
        refuse(name, "a function of an array of frequencies in Hz", type(response).__name__)
    values = coefficients(f"{name}(f)", response(f), real=True)
    if values.size not in (1, f.size):
        refuse(f"{name}(f)", f"as long as f ({f.size})", f"length {values.size}")
    return np.broadcast_to(values, f.shape)


def integration_grid(m: int, fs: float) -> Array:
    """The midpoints of equal steps from 0 to fs/2."""
    points = max(_INTEGRATION_POINTS, scipy.fft.next_fast_len(32 * m))
    return (np.arange(points) + 0.5) * fs / (2 * points)


def taps_from_grid(amplitude: Array, m: int, window: Window, antisymmetric: bool = False) -> Array:
    """The midpoint rule for all taps at once is a cosine or sine transform of type II or IV."""
    transform = scipy.fft.dst if antisymmetric else scipy.fft.dct
    integrals = transform(amplitude, type=4 if m % 2 else 2) / (2 * amplitude.size)
    if antisymmetric and m % 2 == 0:
        integrals = np.append(0.0, integrals)  # this transform starts at n = 1
    n = centre_offsets(m)
    ideal = integrals[np.abs(n).astype(int)]
    return _tapered(np.sign(-n) * ideal if antisymmetric else ideal, window)


def windowed_amplitude(
    amplitude: Response,
    m: int,
    fs: float,
    *,
    window: Window = "hamming",
    antisymmetric: bool = False,
) -> Array:
    """Linear-phase taps for any desired amplitude, a function of f in Hz. Algorithm 6.1.

    b(i) = w(i) (2/fs) times the integral from 0 to fs/2 of A(f) cos(2 pi (i - m/2) f / fs), with
    -sin for cos when `antisymmetric`. ``scipy.signal.firwin2`` is similar but coarser.

    >>> windowed_amplitude(lambda f: f < 25, 2, 100, window="rectangular").round(4).tolist()
    [0.3183, 0.5, 0.3183]
    """
    m, fs = integer("m", m, 1), positive("fs", fs)
    desired = sample_response("amplitude", amplitude, integration_grid(m, fs))
    return taps_from_grid(desired, m, window, antisymmetric)


def differentiator(m: int, *, window: Window = "hamming") -> Array:
    """Taps with amplitude near 2 pi f / fs; multiply the output by fs for d/dt. Section 6.6.

    b(i) = w(i) (cos(pi n)/n - sin(pi n)/(pi n^2)), n = i - m/2. An odd order fits far better,
    since an even one has a zero at fs/2.

    >>> differentiator(4, window="rectangular").round(12).tolist()
    [-0.5, 1.0, 0.0, -1.0, 0.5]
    """
    n = centre_offsets(integer("m", m, 1))
    ideal = np.divide(np.cos(np.pi * n) - np.sinc(n), n, out=np.zeros_like(n), where=n != 0)
    return _tapered(ideal, window)


def hilbert_transformer(m: int, *, window: Window = "hamming") -> Array:
    """Taps near H = -j sgn(f), delayed by m/2, which turn a cosine into a sine. Section 6.6.

    b(i) = w(i) (1 - cos(pi n))/(pi n), n = i - m/2. ``scipy.signal.remez(type="hilbert")`` has the
    opposite sign, and ``scipy.signal.hilbert`` returns an analytic signal.

    >>> hilbert_transformer(2, window="rectangular").round(4).tolist()
    [-0.6366, 0.0, 0.6366]
    """
    angle = np.pi * centre_offsets(integer("m", m, 1))
    ideal = np.divide(1 - np.cos(angle), angle, out=np.zeros_like(angle), where=angle != 0)
    return _tapered(ideal, window)
