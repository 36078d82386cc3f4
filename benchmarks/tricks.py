"""What each of the sandbox's speed tricks is worth. See docs/speed.md.

There is a grader for each trick, with that one turned off. They take turns on one core, submission
by submission, so that a drift in the machine's speed falls on all of them alike.
"""

import os
import random
import statistics
import sys
import time
from contextlib import ExitStack
from pathlib import Path
from unittest.mock import patch

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import click
import psutil
from speed.ours import Classroom

from grader.course import Course
from grader.engine.sandbox import launch
from grader.grading import Grader

FOLDER = Path(__file__).resolve().parents[1] / "build" / "bench" / "tricks"
# What turns each off, run in the warm interpreter before it starts.
WITHOUT = {
    "nothing": "",
    "nothing (the noise)": "",
    "the light interpreter": "arguments['settings']['light'] = False",
    "huge pages": "cheap_fork._MADV_COLLAPSE = 0",
    "the rehearsal": "warm.session.rehearse = warm.runner.warm_up = lambda *timer: None",
}


class Contender:
    def __init__(self, switch_off: str, stack: ExitStack) -> None:
        *setup, start = launch._BOOTSTRAP.strip().splitlines()
        modules = "from grader.engine.confined.startup import cheap_fork, warm"
        self._bootstrap = "\n".join([*setup, modules, switch_off, start])
        self._own_seconds = 0.0
        with patch.object(launch, "_BOOTSTRAP", self._bootstrap):
            self._grader = stack.enter_context(Grader())
        if "light" in switch_off:
            sandbox = self._grader.sandbox
            sandbox._full, sandbox._light = sandbox._light, None

    def grade(self, variants: list, files: dict[str, bytes]) -> None:
        with patch.object(launch, "_BOOTSTRAP", self._bootstrap):
            started = time.thread_time()
            result = self._grader.grade(variants, files)
            self._own_seconds += time.thread_time() - started
        if result.score != result.max_score:
            sys.exit(f"A right submission lost marks: {result}")

    def seconds(self) -> float:
        """CPU time here, in the warm interpreters from their start, and in all their children."""
        sandbox = self._grader.sandbox
        started = [x._interpreter for x in (sandbox._light, sandbox._full) if x and x._interpreter]
        times = (psutil.Process(interpreter.process.pid).cpu_times() for interpreter in started)
        return self._own_seconds + sum(sum(spent[:4]) for spent in times)


@click.command()
@click.option("--students", type=click.IntRange(1), default=250, help="For each grader.")
@click.option("--rounds", type=click.IntRange(1), default=5, help="Each with new interpreters.")
@click.option("--scipy", is_flag=True, help="As if every student's answers used SciPy.")
def main(students: int, rounds: int, scipy: bool) -> None:
    """Print how much more CPU time grading takes without each trick."""
    Classroom(FOLDER, students).grade()
    with Course(FOLDER / "course") as course:
        attempts = course.gradebook.attempts
        work = [(course.variants("hw", a.student), attempts.files(a.id)) for a in attempts.of("hw")]
    if scipy:
        work = [(variants, files | {"more.py": b"from scipy import *"}) for variants, files in work]
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    with Grader() as grader:
        grader.grade(*work[0])  # loads the exercises
    shuffle = random.Random(0).shuffle
    extra = {trick: [] for trick in WITHOUT}
    for _ in range(rounds):
        with ExitStack() as stack:
            contenders = {trick: Contender(code, stack) for trick, code in WITHOUT.items()}
            order = list(contenders.values())
            for submission in work:
                shuffle(order)  # each leaves the caches in another state for the next
                for contender in order:
                    contender.grade(*submission)
            for trick, contender in contenders.items():
                extra[trick].append(contender.seconds() / contenders["nothing"].seconds() - 1)
    print("| Without | More CPU time (median) | Range |\n|---|---|---|")
    for trick, shares in list(extra.items())[1:]:
        spread = f"{min(shares):+.1%} to {max(shares):+.1%}"
        print(f"| {trick} | {statistics.median(shares):+.1%} | {spread} |")


if __name__ == "__main__":
    main()
