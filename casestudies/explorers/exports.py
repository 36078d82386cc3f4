"""An outcome as text, a picture, sound and a data file."""

import io
import math

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from fdsp_course import wav

from .data import resampled
from .description import Explorer, Playable, Variables
from .evaluation import ONE_AT_A_TIME
from .table import write_columns

__all__ = ["axes_map", "data_file", "figure_text", "picture", "sound"]

_LOWEST_AUDIBLE_RATE = 1000
_MOST_PLAYED = 2**19  # samples; sounds travel inside the page
_PLAYABLE_RATES = 8000, 192_000  # what every browser accepts


def figure_text(value: float | bool) -> str:
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if not math.isfinite(value):
        return "undefined" if math.isnan(value) else f"{value}".replace("inf", "∞")
    return f"{value:.0f}" if 1000 <= abs(value) < 1e7 else f"{value + 0.0:.4g}"


def picture(figure: Figure, dpi: int = 125) -> bytes:
    """A PNG file. Not `savefig`, which spends as long on compression as on drawing."""
    file = io.BytesIO()
    with ONE_AT_A_TIME, np.errstate(all="ignore"):
        figure.set_dpi(dpi)
        canvas = FigureCanvasAgg(figure)
        canvas.draw()
        image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    image.save(file, "png", compress_level=1)
    return file.getvalue()


def axes_map(figure: Figure) -> list[dict[str, object]]:
    """For the cursor read-out: where each flat plot lies in the drawn picture, and its limits."""
    return [
        {
            "box": ax.get_position().bounds,
            "x": ax.get_xlim(),
            "y": ax.get_ylim(),
            "labels": [ax.get_xlabel() or figure.axes[-1].get_xlabel(), ax.get_ylabel()],
        }
        for ax in figure.axes
        if ax.name != "3d" and ax.get_label() != "<colorbar>"
    ]


def sound(playable: Playable, variables: Variables) -> bytes | None:
    """A WAV file at a moderate level, or None for a signal that is too slow or has overflowed."""
    x, fs = variables[playable.name][:_MOST_PLAYED], variables[playable.rate]
    if fs < _LOWEST_AUDIBLE_RATE or fs > 1e7 or x.size == 0 or not np.isfinite(x).all():
        return None
    # Quiet signals stay quiet, so that a filter's attenuation can be heard.
    x = x / max(1, np.abs(x).max())
    rate = float(np.clip(fs, *_PLAYABLE_RATES))
    return wav.to_bytes(np.clip(0.7 * resampled(x, fs, rate), -1, 1), round(rate))


def data_file(explorer: Explorer, variables: Variables) -> bytes:
    """The CSV file that any explorer loads."""
    saved = explorer.saved.items()
    return write_columns({column: variables[name] for column, name in saved if name in variables})
