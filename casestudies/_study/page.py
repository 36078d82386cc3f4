"""HTML that needs no other file and no script: math is MathML, and media are data URLs."""

import base64
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from latex2mathml.converter import convert
from markdown_it import MarkdownIt
from markupsafe import Markup
from mdit_py_plugins.dollarmath import dollarmath_plugin

_MEDIA = {".png": "image/png", ".gif": "image/gif", ".wav": "audio/wav", ".csv": "text/csv"}


def _mathml(latex: str, options: dict[str, Any]) -> str:
    return convert(latex, display="block" if options["display_mode"] else "inline")


def _data_url(content: bytes, name: str) -> str:
    media = _MEDIA.get(Path(name).suffix, "application/octet-stream")
    return f"data:{media};base64,{base64.b64encode(content).decode()}"


@cache
def _templates() -> jinja2.Environment:
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    markdown.use(dollarmath_plugin, renderer=_mathml)
    templates = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.filters.update(
        markdown=lambda text: Markup(markdown.render(text)),
        inline=lambda text: Markup(markdown.renderInline(str(text))),
        data_url=_data_url,
    )
    return templates


def render(template: str, **values: Any) -> str:
    return _templates().get_template(template).render(values)
