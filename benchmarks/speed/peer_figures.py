"""A peer's costs, measured or read back from an earlier run."""

import hashlib
import os
import sys
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

import msgspec

from .meter import BenchError, Cost
from .peer_tools import Peer
from .students import synthetic_class

_WORK = ("answers.py", "students.py", "peer_assignment.py", "peer_tools.py")


@dataclass(frozen=True)
class PeerFigures:
    label: str
    size: int
    one: Cost
    right: Cost
    wrong: Cost
    measured: str
    load: float
    work: str  # changes with the submissions and the tests

    @property
    def per_right(self) -> float:
        """CPU seconds for each further submission."""
        return (self.right.cpu - self.one.cpu) / (self.size - 1)

    @property
    def start_up(self) -> float:
        return self.one.cpu - self.per_right

    @property
    def per_wrong(self) -> float:
        return (self.wrong.cpu - self.start_up) / self.size


def peer_figures(tool: type[Peer], build: Path, size: int, reuse: bool) -> PeerFigures:
    file = build / f"{tool.name}.json"
    sources = b"".join(Path(__file__).with_name(name).read_bytes() for name in _WORK)
    work = hashlib.sha256(sources).hexdigest()[:12]
    if reuse:
        if not file.exists():
            raise BenchError(f"There is no {file} to reuse. Run once without --reuse-peers.")
        figures = msgspec.json.decode(file.read_bytes(), type=PeerFigures)
        if figures.work != work:
            print(f"Note: the benchmark has changed since {file} was measured.", file=sys.stderr)
        return figures
    print(f"Measuring {tool.name}", file=sys.stderr)
    peer, right = tool(build), synthetic_class(size, slips=False)
    peer.grade(right[1:2])  # a warm-up, with the student who imports most
    figures = PeerFigures(
        f"{tool.name} {tool.release}",
        size,
        peer.grade(right[:1]),
        peer.grade(right),
        peer.grade(synthetic_class(size, slips=True)),
        f"{datetime.now(UTC):%Y-%m-%d %H:%M} UTC",
        os.getloadavg()[0],
        work,
    )
    file.write_bytes(msgspec.json.encode(figures))
    return figures
