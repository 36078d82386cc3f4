import numpy as np

gains = [1.5, 0.8, 0.5, 1.2, 0.9]
m = 20


def pseudo_filter_design():
    """Minimise the complex error directly: its real and imaginary parts are linear in the taps."""
    f = np.arange(32) / 64
    wanted = np.interp(f, np.linspace(0, 0.5, 5), gains) * np.exp(-1j * np.pi * m * f)
    tones = np.exp(-2j * np.pi * np.outer(f, np.arange(m + 1)))
    rows = np.vstack([tones.real, tones.imag])
    return np.linalg.lstsq(rows, np.append(wanted.real, wanted.imag), rcond=None)[0]
