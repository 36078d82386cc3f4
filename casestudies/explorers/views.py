"""Views, and their controls, that several explorers have."""

import numpy as np
from matplotlib.figure import Figure

from fdsp_course import filters, plots, systems

from .controls import Switch
from .data import Array
from .drawing import finish, panels, signals, spectra, trace, z_plane

DB = Switch("db", "dB scale")
STEMS = Switch("stems", "Stems (short signals)", True)


def input_and_output(figure: Figure, x: Array, y: Array, fs: float, stems: bool = False) -> None:
    signals(figure, {"Input x": (x, fs), "Output y": (y, fs)}, stems)


def both_spectra(figure: Figure, x: Array, y: Array, fs: float, db: bool) -> None:
    spectra(figure, {"Input x": (x, fs), "Output y": (y, fs)}, db)


def magnitude(
    figure: Figure,
    b: Array,
    a: Array,
    fs: float,
    db: bool,
    spec: filters.Specification | None = None,
    two_sided: bool = False,
) -> None:
    (ax,) = panels(figure)
    plots.response(b, a, fs, db=db, mask=spec, two_sided=two_sided, range_db=100, ax=ax)
    finish(ax, ax.get_xlabel(), ax.get_ylabel(), magnitude_title(spec))


def magnitude_title(spec: filters.Specification | None) -> str:
    return "Magnitude response" + ("; the specification forbids the grey areas" if spec else "")


def phase(figure: Figure, b: Array, a: Array, fs: float) -> None:
    (ax,) = panels(figure)
    plots.phase_response(b, a, fs, ax=ax)
    finish(ax, ax.get_xlabel(), ax.get_ylabel(), "Phase response")


def roots_and_surface(figure: Figure, b: Array, a: Array) -> None:
    z_plane(figure.add_axes((0.09, 0.11, 0.38, 0.82)), b, a, "Roots of a × and of b ○")
    space = figure.add_axes((0.47, 0.02, 0.52, 0.96), projection="3d")
    plots.magnitude_surface(b, a, ceiling=4, points=36, ax=space)


def roots_and_impulse(figure: Figure, b: Array, a: Array) -> None:
    plane, time = panels(figure, 1, 2)
    z_plane(plane, b, a)
    trace(time, systems.impulse_response(b, a, impulse_length(b, a)), None, stems=True)
    finish(time, "Sample k", "h(k)", "Impulse response")


def impulse_length(b: Array, a: Array) -> int:
    return max(len(b), 64) if np.any(a[1:]) else len(b)
