"""`fdsp explore`: open the interactive explorers in a browser."""

import contextlib
import importlib.util
import os
import threading
import webbrowser

import click

from casestudies.explorers import NAMES
from grader.engine.errors import UserError


@click.command("explore")
@click.argument("name", required=False, metavar="[NAME]", type=click.Choice(NAMES))
@click.option("--list", "list_names", is_flag=True, help="Print the names, one a line.")
@click.option("--port", type=click.IntRange(0, 65535), default=0, help="Default: any free port.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def command(name: str | None, list_names: bool, port: int, no_browser: bool) -> None:
    """Move a slider, and see and hear the signal change.

    Opens the explorer NAME, or a page that offers them all. Only this computer can reach it, and
    it needs no network.
    """
    if list_names:
        click.echo("\n".join(NAMES))
        return
    if importlib.util.find_spec("marimo") is None:
        raise UserError('the explorers need marimo. Run: pip install "fdsp-course[explore]"')
    from casestudies.explorers import server

    try:
        listener = server.listen(port)
    except OSError as error:
        raise UserError(
            f"cannot use port {port} ({error.strerror}). Choose another, or leave out --port."
        ) from error
    with listener, contextlib.suppress(KeyboardInterrupt):
        address = server.address(listener, name)
        click.echo(f"Explorers at {address} (Ctrl+C stops them)")
        if not no_browser:
            # Some browsers hold the caller until they close.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
        server.serve(listener)
    # marimo leaves a thread waiting for each tab, which would block a normal exit for ever.
    os._exit(0)
