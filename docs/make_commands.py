"""Write commands.md from the commands' own help. A test fails when the page is out of date."""

import inspect
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path, PurePath

import click

from grader.cli import fdsp

PAGE = Path(__file__).with_name("commands.md")
OPENING = """\
# Command reference

This page lists every `fdsp` command and flag. If you are new to them, start with the
[tutorial](tutorial.md).

```sh
fdsp grade hw1 submissions.zip --course dsp
fdsp grade --help
```

In the usage lines below, you replace the words in capitals. Square brackets mark what you may leave
out, and `...` marks what you may repeat. Every command takes `-h` or `--help`, and `fdsp --version`
prints the version. `make docs` writes this page from that same help.
"""
EXIT_CODES = """\
## Exit codes

| Code | Meaning |
|---|---|
| 0 | The command did its work. `fdsp grade` exits with 0 however low the marks are. |
| 1 | `fdsp check` or `fdsp validate` found a failure, or the grader itself failed. |
| 2 | The command or its input was wrong, or a file could not be read or written. |
| 130 | The command was interrupted with Ctrl+C. |
"""


def markdown(text: str) -> str:
    """Help is plain text: set flags and addresses as code, and escape what would be markup."""
    pieces = re.split(r"(`[^`]*`|(?<![\w-])--[a-z][a-z-]*|\w+://\S*\w)", " ".join(text.split()))
    pieces[::2] = (re.sub(r"([*<\[\\])", r"\\\1", piece) for piece in pieces[::2])
    pieces[1::2] = (f"`{piece.strip('`')}`" for piece in pieces[1::2])
    return "".join(pieces)


def row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def paragraphs(command: click.Command) -> Iterator[str]:
    for paragraph in filter(None, inspect.cleandoc(command.help or "").split("\n\n")):
        if paragraph.startswith("\b"):  # click's mark for lines that must not be rewrapped
            yield f"```sh\n{textwrap.dedent(paragraph[2:])}\n```"
        else:
            text = markdown(paragraph) + "." * paragraph[-1].isalnum()
            yield textwrap.fill(text, 100, break_on_hyphens=False, break_long_words=False)


def flag_row(option: click.Option, context: click.Context) -> str:
    names = ", ".join([*sorted(option.opts, key=len), *option.secondary_opts])
    value = "" if option.is_flag else f" {option.make_metavar(context)}"
    meaning, _, default = (option.help or "").partition("[default: ")
    extra = option.get_help_extra(context)
    default = default.removesuffix("]") or re.sub(r"\.0\b", "", extra.get("default", ""))
    if default and isinstance(option.default, PurePath):
        default = option.default.as_posix()  # the same page on Windows
    notes = [meaning]
    if "range" in extra and "|" not in value:
        low, high = option.type.min, option.type.max
        notes.append(f"At least {low}." if high is None else f"From {low} to {high:,}.")
    if option.multiple and "repeat" not in meaning.lower():
        notes.append("Can be repeated.")
    if option.required:
        notes.append("Required.")
    return row(f"`{names}{value}`", markdown(" ".join(notes)), markdown(default))


def subcommands(context: click.Context) -> Iterator[click.Context]:
    group = context.command
    if isinstance(group, click.Group):
        for name in group.list_commands(context):
            yield click.Context(group.get_command(context, name), context, name)


def section(context: click.Context, level: int) -> Iterator[str]:
    command, path = context.command, context.command_path
    yield f"{'#' * level} {path}"
    usage = " ".join([path, *command.collect_usage_pieces(context)])
    yield f"```text\n{usage.strip()}\n```"
    yield from paragraphs(command)
    if options := [p for p in command.params if isinstance(p, click.Option) and not p.hidden]:
        rows = (flag_row(option, context) for option in options)
        yield "\n".join([row("Flag", "Meaning", "Default"), "|---|---|---|", *rows])
    for child in subcommands(context):
        yield from section(child, level + 1)


def overview(context: click.Context) -> str:
    """The list that `fdsp --help` prints, as a table of links."""
    formatter = click.HelpFormatter(width=1000)
    fdsp.format_commands(context, formatter)
    entries = re.findall(r"^ +(\S+) +(.*)", formatter.getvalue(), re.MULTILINE)
    rows = (row(f"[`fdsp {name}`](#fdsp-{name})", markdown(text)) for name, text in entries)
    return "\n".join([row("Command", "What it does"), "|---|---|", *rows])


def page() -> str:
    context = click.Context(fdsp, info_name="fdsp")
    blocks = [OPENING, overview(context), EXIT_CODES]
    for child in subcommands(context):
        blocks += section(child, 2)
    return "\n\n".join(block.rstrip() for block in blocks) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
