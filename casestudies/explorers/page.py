"""The layout that all explorers share, and their widgets. Only this and `server` need marimo."""

import base64
import json
from pathlib import Path
from typing import Any

import jinja2
import marimo as mo

from . import NAMES, exports, load
from .controls import Choice, Control, Number, Switch, Upload
from .data import MOST_BYTES
from .description import every_item, parameters
from .evaluation import Outcome, evaluate
from .listing import python_listing

__all__ = ["Page", "open_page"]

_CLICK_BYTES = 1600  # a tenth of a second at the lowest rate of playback
_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(Path(__file__).parent / "web"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)


class Menu:
    """The list of explorers."""

    widgets = None

    def __init__(self, asked_for: str | None) -> None:
        self._asked_for = asked_for

    def render(self, widgets: None) -> mo.Html:
        explorers = {name: load(name) for name in NAMES}
        return _html("menu.html", explorers=explorers, unknown=self._asked_for)


class Page:
    """One explorer in one browser tab. Its widgets are made once, so they keep their values."""

    def __init__(self, name: str) -> None:
        self._explorer = load(name)
        self._outcome = Outcome()
        self._sounds: dict[str, bytes] = {}
        controls = self._explorer.all_controls
        self.widgets = mo.ui.dictionary({key: _widget(item) for key, item in controls.items()})
        steps = [item for item in every_item(self._explorer.plan) if callable(item)]
        computed_from = {key for step in steps for key in parameters(step)}
        drawn_from = {key for view in self._explorer.views.values() for key in parameters(view)}
        self._above_plot = [key for key in controls if key in {"view", *drawn_from} - computed_from]
        self._downloads = {
            "plot": mo.download(self._plot, f"{name}.png", "image/png", label="Save plot"),
            "data": mo.download(self._data, f"{name}.csv", "text/csv", label="Save data"),
            "sound": mo.download(self._sound, f"{name}.wav", "audio/wav", label="Save sound"),
        }

    def render(self, widgets: mo.ui.dictionary) -> mo.Html:
        """The notebook passes the widgets back, since marimo follows them by their name there."""
        controls = self._explorer.all_controls
        return self.show({key: _setting(controls[key], raw) for key, raw in widgets.value.items()})

    def show(self, settings: dict[str, Any]) -> mo.Html:
        explorer = self._explorer
        self._outcome = outcome = evaluate(explorer, settings)
        variables, figure = outcome.variables, outcome.figure
        self._sounds = {
            playable.label: content
            for playable in explorer.sounds
            if variables and (content := exports.sound(playable, variables))
        }
        return _html(
            "explorer.html",
            explorer=explorer,
            outcome=outcome,
            widgets={name: widget.text for name, widget in self.widgets.items()},
            above_plot=self._above_plot,
            plot=figure and _data_url("image/png", exports.picture(figure)),
            axes=figure and json.dumps(exports.axes_map(figure)),
            view=settings["view"],
            figures=[
                (item, exports.figure_text(variables[item.name]))
                for item in explorer.figures
                if item.name in variables
            ],
            sounds={label: _data_url("audio/wav", wav) for label, wav in self._sounds.items()},
            brief=0 < max(map(len, self._sounds.values()), default=0) < _CLICK_BYTES,
            downloads={kind: button.text for kind, button in self._downloads.items()},
            python=variables and python_listing(explorer, outcome),
        )

    def _plot(self) -> bytes:
        return exports.picture(self._outcome.figure, dpi=200) if self._outcome.figure else b""

    def _data(self) -> bytes:
        return exports.data_file(self._explorer, self._outcome.variables)

    def _sound(self) -> bytes:
        """The last one, which is the output."""
        return next(reversed(self._sounds.values()), b"")


def open_page() -> Page | Menu:
    """The explorer that the address names, or else the list of them."""
    name = mo.query_params().get("explorer")
    return Page(str(name)) if name in NAMES else Menu(str(name) if name else None)


def _widget(control: Control) -> Any:
    label, value = control.label, control.default
    match control:
        case Number(step=None):
            return mo.ui.number(value=value, label=label, debounce=True, full_width=True)
        case Number(low=low, high=high, step=step):
            return mo.ui.slider(
                low, high, step, value, include_input=True, label=label, full_width=True
            )
        case Choice(name="view"):
            return mo.ui.radio(list(control.options), value, inline=True)
        case Choice(options=options):
            shown = {_caption(option): option for option in options}
            return mo.ui.dropdown(shown, _caption(value), label=label, full_width=True)
        case Switch():
            return mo.ui.switch(value, label=label)
        case Upload():
            return mo.ui.file(kind="area", max_size=MOST_BYTES, label=label)
    return mo.ui.text(value, label=label, full_width=True)


def _caption(option: str) -> str:
    return option[0].upper() + option[1:].replace("_", " ")


def _setting(control: Control, value: Any) -> Any:
    if isinstance(control, Upload):
        return (value[0].name, value[0].contents) if value else None
    return value


def _data_url(kind: str, content: bytes) -> str:
    return f"data:{kind};base64,{base64.b64encode(content).decode('ascii')}"


def _html(template: str, **values: Any) -> mo.Html:
    return mo.Html(_TEMPLATES.get_template(template).render(values))
