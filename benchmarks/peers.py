"""fdsp against nbgrader and Otter on one assignment. Run `make bench`; see docs/speed.md."""

import sys
from pathlib import Path

import click
from speed import tables
from speed.meter import BenchError
from speed.peer_figures import peer_figures
from speed.peer_tools import PEERS
from speed.targets import ROWS, ROWS_WITH_PEERS, Bench

BUILD = Path(__file__).resolve().parents[1] / "build" / "bench"


@click.command()
@click.argument("rows", nargs=-1, type=click.Choice(list(ROWS)))
@click.option("--students", type=click.IntRange(1), default=500, help="The size of our class.")
@click.option("--peer-students", type=click.IntRange(2), default=10, help="The size of theirs.")
@click.option(
    "--peer", "names", multiple=True, type=click.Choice([*PEERS, "none"]), default=list(PEERS)
)
@click.option("--reuse-peers", is_flag=True, help="Take the peers' figures from an earlier run.")
def main(
    rows: tuple[str, ...],
    students: int,
    peer_students: int,
    names: tuple[str, ...],
    reuse_peers: bool,
) -> None:
    """Measure the given rows, or all. Exits 1 if a target is missed, and 2 if a tool goes wrong."""
    chosen = [row for row in ROWS if row in rows or not rows]
    machine = tables.machine()
    try:
        peers = {
            name: peer_figures(tool, BUILD, peer_students, reuse_peers)
            for name, tool in PEERS.items()
            if name in names and ROWS_WITH_PEERS.intersection(chosen)
        }
        bench = Bench(BUILD, students, peers)
        verdicts = [ROWS[row](bench) for row in chosen]
    except BenchError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    print(f"\n{machine}\n\n{tables.report(bench, verdicts)}")
    sys.exit(any(verdict.met is False for verdict in verdicts))


if __name__ == "__main__":
    if sys.platform != "linux":
        sys.exit("This benchmark needs Linux, for the sandbox and for measuring a process tree.")
    main()
