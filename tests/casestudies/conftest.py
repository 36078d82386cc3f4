import importlib
import json
from functools import cache, cached_property

import pytest

from grader.cli import main


class Run:
    """One run of a study. Its story is told only if asked for, and its plots are never saved."""

    def __init__(self, name, **flags):
        self.module = importlib.import_module(f"casestudies.{name}")
        self.p = self.module.Parameters(**flags)
        self.result = self.module.compute(self.p)

    @cached_property
    def report(self):
        return self.module.tell(self.p, self.result)

    @property
    def numbers(self):
        return self.report.numbers

    @property
    def story(self):
        prose = (block.text for block in self.report.blocks if block.kind == "prose")
        return " ".join(" ".join([self.report.headline, *prose]).split())

    def file(self, name):
        return next(b.content for b in self.report.blocks if getattr(b, "name", "") == name)


@pytest.fixture(scope="session")
def study():
    """study(name, **flags) runs each distinct case once."""
    return cache(Run)


@pytest.fixture
def run_case(tmp_path):
    """Run `fdsp case` into tmp_path/out, and return its summary."""

    def run(*arguments):
        assert main(["case", *map(str, arguments), "--out", str(tmp_path / "out")]) == 0
        return json.loads((tmp_path / "out" / "summary.json").read_text(encoding="utf-8"))

    return run
