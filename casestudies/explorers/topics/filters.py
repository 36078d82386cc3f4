from typing import Literal

import numpy as np
from matplotlib.figure import Figure

from fdsp_course import filters, fir, iir, plots, sampling, spectral, systems, zdomain

from .. import design, inputs, views
from ..controls import Choice, Number
from ..data import Array
from ..description import Branch, Explorer, KeyFigure, Playable, Try, Variables
from ..drawing import FREQUENCY, curve, finish, panels, signals, staircase, z_plane


def butterworth(spec: filters.Specification) -> Variables:
    b, a = iir.design("butterworth", spec).transfer_function()
    return locals()


def windowed(spec: filters.Specification) -> Variables:
    b, a = fir.windowed_to_specification(spec, max_order=300), [1.0]
    two_sided = True
    return locals()


def quantise(
    b: Array, a: Array, fs: float, structure: Literal["direct", "cascade"], bits: int
) -> Variables:
    rounded = iir.realize(b, a, structure, bits=bits)
    order, radius = max(len(b), len(a)) - 1, np.abs(rounded.poles()).max(initial=0)
    stable = all(zdomain.is_stable(stage.a) for stage in rounded.stages)
    f = np.linspace(0, fs / 2, 1025)
    H, H_q = zdomain.frequency_response(b, a, f, fs), rounded.response(f, fs)
    error = np.abs(np.abs(H_q) - np.abs(H)).max()
    return locals()


def run(rounded: iir.Realization, b: Array, a: Array, x: Array) -> Variables:
    y, y_q = systems.filter_signal(b, a, x), rounded.filter(x)
    return locals()


def magnitude(
    figure: Figure,
    b: Array,
    a: Array,
    fs: float,
    f: Array,
    H: Array,
    H_q: Array,
    db: bool,
    spec: filters.Specification | None = None,
    two_sided: bool = False,
) -> None:
    (ax,) = panels(figure)
    # A pole rounded onto the circle gives a peak that would flatten all the rest.
    gain = np.where(np.abs(H_q) < 3 * np.abs(H).max(), np.abs(H_q), np.nan)
    curve(ax, f, spectral.decibels(gain, floor=1e-5) if db else gain, "Quantised", "C1")
    plots.response(
        b, a, fs, db=db, mask=spec, two_sided=two_sided, range_db=100, label="Exact", ax=ax
    )
    finish(ax, FREQUENCY, ax.get_ylabel(), views.magnitude_title(spec))


def phase(figure: Figure, f: Array, H: Array, H_q: Array) -> None:
    (ax,) = panels(figure)
    for response, label, color in (H, "Exact", "C0"), (H_q, "Quantised", "C1"):
        curve(ax, f, np.where(np.abs(response) > 1e-12, np.angle(response), np.nan), label, color)
    finish(ax, FREQUENCY, "Phase (rad)", "Phase response")


def roots(figure: Figure, b: Array, a: Array, rounded: iir.Realization) -> None:
    exact, quantised = panels(figure, 1, 2)
    z_plane(exact, b, a, "Exact poles × and zeros ○")
    quantised.set_prop_cycle(color=["tab:orange"])
    b_q, a_q = filters.series(rounded.stages)
    z_plane(quantised, b_q, a_q, "Quantised")


def impulse(figure: Figure, b: Array, a: Array, rounded: iir.Realization) -> None:
    h = systems.impulse_response(b, a, views.impulse_length(b, a))
    h_q = rounded.filter(np.arange(h.size) == 0)
    signals(figure, {"Exact impulse response": (h, None), "Quantised": (h_q, None)}, stems=True)


def quantiser(figure: Figure, bits: int) -> None:
    q = sampling.quantization_level(-1, 1, bits)
    given = np.linspace(-1, 1, 2001) * min(1, 16 * q)
    title = f"Rounding to steps of {q:.3g} of full scale" + " (the middle 32)" * (16 * q < 1)
    staircase(figure, given, sampling.quantize(given, q), title)
    figure.axes[0].ticklabel_format(scilimits=(-6, 6))
    figure.subplots_adjust(left=0.14)


def outputs(figure: Figure, x: Array, y: Array, y_q: Array, fs: float) -> None:
    signals(figure, {"Input x": (x, fs), "Exact output": (y, fs), "Quantised output": (y_q, fs)})


def vanished(H: Array, H_q: Array) -> str | None:
    if H.any() and not np.nan_to_num(H_q).any():
        return "The whole numerator has rounded to zero. Use more bits, or the cascade."
    return None


_KIND = Branch(
    "kind", "Design", {"IIR (Butterworth)": (butterworth,), "FIR (Kaiser window)": (windowed,)}
)

EXPLORER = Explorer(
    title="Filters and word length",
    chapter=5,
    summary="A filter that meets its specification, and the same one with rounded coefficients.",
    diagram=("x", "Filter with N-bit coefficients", "y"),
    controls=(
        *design.CONTROLS,
        Choice("structure", "Realisation", "direct", ("direct", "cascade")),
        Number("bits", "Coefficient length N (bits)", 18, 2, 32, 1),
    ),
    plan=(
        Branch("type", "Type", design.band_types((_KIND,)) | {"From a file": (inputs.own_filter,)}),
        quantise,
        design.TEST_SIGNAL,
        run,
    ),
    views={
        "Magnitude": magnitude,
        "Phase": phase,
        "Poles and zeros": roots,
        "Impulse response": impulse,
        "Quantiser": quantiser,
        "Signals": outputs,
    },
    figures=(
        KeyFigure("order", "Order"),
        KeyFigure("stable", "Stable when quantised"),
        KeyFigure("radius", "Largest pole radius"),
        KeyFigure("error", "Largest change in gain"),
    ),
    sounds=(Playable("x", "Input x"), Playable("y", "Exact"), Playable("y_q", "Quantised")),
    saved=inputs.SIGNALS_AND_FILTER | {"y_q": "y_q"},
    remarks=(inputs.instability, vanished),
    tries=(
        Try(
            "Take away bits until the direct form fails. How many does the cascade need?",
            "ch05/word_length_scan",
        ),
        Try(
            "Halve the transition width B. How do the FIR and the IIR order respond?",
            "ch05/measure_ripples",
        ),
        Try(
            "View the phase of the FIR design at 6 bits. Why is it still linear?",
            "ch05/signed_amplitude",
        ),
    ),
)
