"""Choose what to draw for a failing example. Drawing it is the report's job."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, Literal

import numpy as np

from ..compare import (
    Comparator,
    Gain,
    Limit,
    Miss,
    Parts,
    Phase,
    Roots,
    Samples,
    Sections,
    TransferFunction,
    WrongForm,
    phase_of,
)
from ..compare.base import Array, peak
from ..compare.filters import Stages, response, stages_of
from ..compare.specification import decibels, real_stages
from ..results import Callout, Panel, Series, Zone

Role = Literal["yours", "expected"]

_MOST_STEMS = 48
_MOST_POINTS = 360
_MOST_ROOTS = 64
_CLOSE_UP_DB = 6


def _series(role: Role, x: Array, y: Array, marker: Any = "dot") -> Series:
    if y.size > _MOST_POINTS:
        # Each stretch keeps its lowest and highest point, so that no peak is lost.
        width = math.ceil(2 * y.size / _MOST_POINTS)
        blocks = np.pad(np.nan_to_num(y), (0, -y.size % width), mode="edge").reshape(-1, width)
        starts = width * np.arange(len(blocks))
        keep = np.union1d(starts + blocks.argmin(axis=1), starts + blocks.argmax(axis=1))
        x, y = x[keep], y[keep]
    heights = tuple(float(f"{v:.5g}") if abs(v) < 1e150 else None for v in y.tolist())
    return Series(role, tuple(float(f"{v:.6g}") for v in x.tolist()), heights, marker)


def value_panels(
    name: str, compare: Comparator, got: Any, expected: Any, inputs: Mapping[str, Any]
) -> list[Panel]:
    """`got` is None where the student's code gave nothing to draw."""
    if isinstance(compare, Parts):
        mine = got or [None] * len(compare.parts)
        panels = []
        for (key, part), own, right in zip(compare.parts.items(), mine, expected, strict=True):
            own = None if isinstance(own, WrongForm) else own
            if own is None or part.error(own, right) > 1:
                panels += value_panels(key, part, own, right, inputs)
        return panels[:4]
    both: dict[Role, Any] = {"expected": expected} | ({} if got is None else {"yours": got})  # type: ignore[assignment]
    title = compare.label or name or "output"
    if isinstance(compare, TransferFunction | Sections):
        stages = {role: stages_of(compare, value) for role, value in both.items()}
        analog = getattr(compare, "analog", False)
        return [_pole_zero_panel(stages, analog), *([] if analog else [_magnitude_panel(stages)])]
    if not isinstance(compare, Samples) or all(value.size <= 1 for value in both.values()):
        return []
    if isinstance(compare, Roots) and any(np.iscomplexobj(value) for value in both.values()):
        series = tuple(_root_series(role, value, "dot") for role, value in both.items())
        return [Panel("zplane", title, "real part", "imaginary part", series)]
    arrays = {role: value.ravel() for role, value in both.items()}
    if not any(peak(value.imag) > 1e-9 * peak(value) for value in arrays.values()):
        unit = ("degrees" if compare.degrees else "rad") if isinstance(compare, Phase) else "value"
        return [
            _samples_panel(title, unit, compare, {r: v.real for r, v in arrays.items()}, inputs)
        ]
    magnitudes = {role: np.abs(value) for role, value in arrays.items()}
    phases = {role: phase_of(value) for role, value in arrays.items()}
    return [
        _samples_panel(f"{title}: magnitude", "magnitude", Samples(), magnitudes, inputs),
        _samples_panel(f"{title}: phase", "rad", Phase(), phases, inputs),
    ]


def _samples_panel(
    title: str, ylabel: str, compare: Samples, arrays: dict[Role, Array], inputs: Mapping[str, Any]
) -> Panel:
    longest = max(value.size for value in arrays.values())
    f = inputs.get("f")
    by_frequency = isinstance(f, np.ndarray) and f.shape == (longest,) and (np.diff(f) > 0).all()
    x = np.asarray(f) if by_frequency else np.arange(longest)
    callouts = []
    expected, got = arrays["expected"], arrays.get("yours")
    if got is not None and compare.ordered:
        index = first_difference(compare, got, expected)
        if index is not None:
            text = "missing" if index >= got.size else "extra" if index >= expected.size else ""
            height = float((got if text == "extra" else expected)[index])
            if math.isfinite(height):
                callouts.append(Callout(float(x[index]), height, text or "first difference"))
    return Panel(
        "stem" if longest <= _MOST_STEMS else "line",
        title,
        "frequency (Hz)" if by_frequency else "index",
        ylabel,
        tuple(_series(role, x[: value.size], value) for role, value in arrays.items()),
        callouts=tuple(callouts),
    )


def first_difference(compare: Samples, got: Array, expected: Array) -> int | None:
    """The first index at which two flat arrays differ, or at which one has ended."""
    shared = min(got.size, expected.size)
    padded = np.concatenate((got[:shared], expected[shared:]))
    wrong = np.flatnonzero(compare.errors(padded, expected)[:shared] > 1)
    return int(wrong[0]) if wrong.size else shared if got.size != expected.size else None


def _root_series(role: Role, roots: Array, marker: str) -> Series:
    roots = roots[np.abs(roots) < 1e6][:_MOST_POINTS]
    return _series(role, roots.real, roots.imag, marker)


def _pole_zero_panel(filters: dict[Role, Stages], analog: bool = False) -> Panel:
    series = []
    for role, stages in filters.items():
        for marker, side in (("zero", 0), ("pole", 1)):
            found = [_roots(stage[side]) for stage in stages]
            series.append(_root_series(role, np.concatenate(found), marker))
    title = "poles and zeros" + (" in the s-plane" if analog else "")
    return Panel(
        "splane" if analog else "zplane", title, "real part", "imaginary part", tuple(series)
    )


def _roots(coefficients: Array) -> Array:
    try:
        return np.roots(coefficients) if coefficients.size <= _MOST_ROOTS else np.zeros(0)
    except np.linalg.LinAlgError:
        return np.zeros(0)


def _magnitude_panel(filters: dict[Role, Stages]) -> Panel:
    cycles = np.linspace(0, 0.5, 181)
    series = tuple(
        _series(role, cycles, decibels(response(stages, cycles)).clip(-100, None))
        for role, stages in filters.items()
        if all(b.size + a.size < 4096 for b, a in stages)
    )
    return Panel("line", "magnitude response", "frequency / fs", "gain (dB)", series)


def design_panels(
    form: Comparator, design: Any, limits: Sequence[Limit], misses: Sequence[Miss]
) -> list[Panel]:
    """The response on its mask, and a close-up of a miss that is too small to see there."""
    bands = [limit for limit in limits if isinstance(limit, Gain)]
    panels = []
    if bands:
        stages, fs = real_stages(form, design), bands[0].fs
        zones = [
            Zone(band.f0, band.f1, *span)
            for band in bands
            for span in ((None, band.in_db(band.low)), (band.in_db(band.high), None))
            if span != (None, None)
        ]
        levels = [y for zone in zones for y in (zone.y0, zone.y1) if y is not None]
        located = [miss for miss in misses if miss.frequency is not None]
        panels.append(
            _mask("response and mask", stages, fs, 0, fs / 2, min(levels) - 30, zones, located)
        )
        for band in bands:
            own = [m for m in located if m.label.startswith(band.label) and _is_near(m, band)]
            if own and band.f0 < band.f1 and band.low is not None and len(panels) < 2:
                inside = [z for z in zones if (z.x0, z.x1) == (band.f0, band.f1)]
                title = f"the {band.label}, close up"
                panels.append(
                    _mask(title, stages, fs, band.f0, band.f1, min(levels) - 30, inside, own)
                )
    if any(miss.label == "unstable" for miss in misses):
        panels.append(_pole_zero_panel({"yours": real_stages(form, design)}))
    return panels


def _is_near(miss: Miss, band: Gain) -> bool:
    limits = [limit for limit in map(band.in_db, (band.low, band.high)) if limit is not None]
    return any(abs((miss.level_db or 0.0) - limit) < _CLOSE_UP_DB for limit in limits)


def _mask(
    title: str,
    stages: Stages,
    fs: float,
    f0: float,
    f1: float,
    floor: float,
    zones: list[Zone],
    misses: list[Miss],
) -> Panel:
    points = [(miss.frequency or 0.0, max(miss.level_db or 0.0, floor)) for miss in misses]
    f = np.union1d(np.linspace(f0, f1, 1441), [x for x, _ in points])
    levels = decibels(response(stages, f / fs)).clip(floor, 200)
    callouts = tuple(
        Callout(x, min(y, 200), f"{miss.level_db:.4g} dB at {x:.5g} Hz")
        for (x, y), miss in zip(points, misses, strict=True)
    )
    series = (_series("yours", f, levels),)
    return Panel("line", title, "frequency (Hz)", "gain (dB)", series, tuple(zones), callouts)
