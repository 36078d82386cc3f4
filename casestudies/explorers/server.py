"""Serving the explorers to this computer alone."""

import socket
from pathlib import Path

import marimo
import uvicorn
from starlette.middleware.trustedhost import TrustedHostMiddleware

from . import page  # noqa: F401  (loaded before serving, so that the first tab need not wait)

__all__ = ["address", "listen", "serve"]

_LOOPBACK = "127.0.0.1"
_HERE = Path(__file__).parent
_HEAD = "style.css", "cursor.js"


def listen(port: int) -> socket.socket:
    """Take the port, or a free one for 0. Requests wait there until `serve` answers them."""
    return socket.create_server((_LOOPBACK, port))


def address(listener: socket.socket, name: str | None) -> str:
    query = f"?explorer={name}" if name else ""
    return f"http://{_LOOPBACK}:{listener.getsockname()[1]}/{query}"


def serve(listener: socket.socket) -> None:
    """Run until interrupted. The notebook runs as an app, so the page cannot send it code."""
    style, cursor = ((_HERE / "web" / name).read_text(encoding="utf-8") for name in _HEAD)
    head = f"<style>{style}</style><script>{cursor}</script>"
    builder = marimo.create_asgi_app(quiet=True, html_head=head)
    app = builder.with_app(path="", root=str(_HERE / "notebook.py")).build()
    # A web site whose name is made to point at this computer gets no answer.
    guarded = TrustedHostMiddleware(app, allowed_hosts=[_LOOPBACK, "localhost"])
    config = uvicorn.Config(guarded, log_level="warning", timeout_graceful_shutdown=1)
    uvicorn.Server(config).run([listener])
