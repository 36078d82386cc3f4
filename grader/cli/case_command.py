"""`fdsp case`: run a case study. Each study is a subcommand, loaded when used."""

import importlib

import click

from casestudies import STUDIES
from grader.engine.errors import UserError


class _Studies(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(STUDIES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command:
        name = cmd_name.removeprefix("case/").replace("-", "_")
        if name not in STUDIES:
            raise UserError(
                f"there is no case study {cmd_name!r}. Choose from {', '.join(STUDIES)}."
            )
        from casestudies import _study

        return _study.command(importlib.import_module(f"casestudies.{name}"))

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Studies"):
            formatter.write_dl(list(STUDIES.items()))


@click.group(
    "case",
    cls=_Studies,
    invoke_without_command=True,
    no_args_is_help=True,
    subcommand_metavar="NAME [FLAGS]",
)
@click.option("--list", "list_names", is_flag=True, help="Print the names, one a line.")
@click.pass_context
def command(ctx: click.Context, list_names: bool) -> None:
    """Run a case study and write its report. `fdsp case NAME --help` shows its flags."""
    if list_names:
        click.echo("\n".join(STUDIES))
        ctx.exit()
