"""The library calls that would do a common task for the student."""


def _signal(*names: str) -> tuple[str, ...]:
    return tuple(f"scipy.signal.{name}" for name in names)


CORRELATION = (
    "numpy.correlate",
    "numpy.convolve",
    "numpy.polymul",
    "numpy.polynomial.polynomial.polymul",
    *_signal("correlate", "correlate2d", "convolve", "convolve2d", "fftconvolve", "oaconvolve"),
    *(f"scipy.ndimage.{name}" for name in ("correlate", "correlate1d", "convolve", "convolve1d")),
)
CONVOLUTION = (
    *CORRELATION,
    "scipy.linalg.convolution_matrix",
    "scipy.signal.upfirdn",
)
FILTERING = _signal("lfilter", "sosfilt", "filtfilt", "sosfiltfilt", "dlsim")
FFT = ("numpy.fft", "scipy.fft", "scipy.fftpack", "scipy.linalg.dft", *_signal("czt", "zoom_fft"))
