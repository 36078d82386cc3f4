from dataclasses import replace

import pytest

from grader.engine.protocol import Limits
from grader.exercise.bank import Bank
from grader.exercise.parameters import draw_variant
from grader.pages.handout import build_handout


@pytest.fixture
def hand_out(tmp_path):
    """Write a handout to a folder of its own. Loops that should time out get little time."""

    def write(name, *ids, seconds=3.0):
        variants = [draw_variant(Bank().get(id), "seed") for id in ids]
        variants = [replace(variant, limits=Limits(seconds)) for variant in variants]
        folder = tmp_path / f"{name} é"
        folder.mkdir()
        for file, data in build_handout(name, "Homework", "s01", "", variants, "").items():
            (folder / file).write_bytes(data)
        return folder

    return write
