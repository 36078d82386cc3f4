"""The figures as Markdown, ready for docs/speed.md."""

import os
import platform
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import psutil

from .meter import Cost
from .targets import Bench, Verdict

_OUTCOMES = {True: "met", False: "MISSED", None: "not measured"}


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text(encoding="utf-8"))
    return (
        f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, "
        f"{psutil.virtual_memory().total / 1e9:.0f} GB, Linux {platform.release()}, "
        f"Python {platform.python_version()}; load {os.getloadavg()[0]:.1f} at the start."
    )


def report(bench: Bench, verdicts: Sequence[Verdict]) -> str:
    runs = [_run_row(name, count, cost) for name, (count, cost) in bench.runs.items()]
    peers = []
    for peer in bench.peers.values():
        runs += [
            _run_row(f"{peer.label}, one submission", 1, peer.one),
            _run_row(f"{peer.label}, all right", peer.size, peer.right),
            _run_row(f"{peer.label}, 30% wrong", peer.size, peer.wrong),
        ]
        seconds = (f"{s:.2f}" for s in (peer.start_up, peer.per_right, peer.per_wrong))
        peers.append([peer.label, *seconds, f"{peer.measured}, load {peer.load:.1f}"])
    parts = [
        _table(["run", "submissions", "CPU s", "wall s", "peak MB"], runs),
        _table(["CPU s", "start-up", "each right one", "each 30% wrong", "measured"], peers),
        _table(
            ["work", "target", "measured", "result"],
            [[v.work, v.target, v.measured, _OUTCOMES[v.met]] for v in verdicts],
        ),
    ]
    if bench.diagnoses:
        kinds = ", ".join(f"{count} {kind}" for kind, count in bench.diagnoses.items())
        parts.append(f"Diagnoses of the wrong answers: {kinds}.")
    return "\n\n".join(filter(None, parts))


def _run_row(name: str, submissions: int, cost: Cost) -> list[str]:
    count = f"{submissions:,}" if submissions else ""
    return [name, count, f"{cost.cpu:.2f}", f"{cost.wall:.2f}", f"{cost.megabytes:.0f}"]


def _table(heading: list[str], rows: list[list[str]]) -> str:
    if not rows:
        return ""
    widths = [max(map(len, column)) for column in zip(heading, *rows, strict=True)]

    def line(cells: Iterable[str]) -> str:
        return f"| {' | '.join(c.ljust(w) for c, w in zip(cells, widths, strict=True))} |"

    return "\n".join(map(line, [heading, ["-" * width for width in widths], *rows]))
