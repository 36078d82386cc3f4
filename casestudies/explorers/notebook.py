"""The marimo notebook behind every explorer. The second cell runs again when a widget changes."""

import marimo

app = marimo.App(width="full", app_title="DSP explorers")

with app.setup:
    from typing import Any

    from casestudies.explorers.page import open_page


@app.cell
def _() -> tuple[Any, Any]:
    page = open_page()
    widgets = page.widgets
    return page, widgets


@app.cell
def _(page: Any, widgets: Any) -> None:
    page.render(widgets)
    return
