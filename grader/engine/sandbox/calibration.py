"""How much longer time limits must be on this machine than on the one that they are meant for."""

import math
import statistics
import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ..protocol import Task

MAX_FACTOR = 20.0
_WINDOWS, _WINDOW_SECONDS = 3, 0.005
_FRESH_SECONDS = 60
_CLEARLY_SLOWER = 1.2


class Calibration:
    """`factor` multiplies every time limit. It is never below 1, so a fast machine costs nobody.

    It is measured in the grader's own process, and never while student code runs in its sandbox.
    """

    def __init__(self) -> None:
        self._factor: float | None = None
        self._measured_at = 0.0

    @property
    def factor(self) -> float:
        return self._factor or self._adopt(slowness())

    def lengthened(self, task: Task) -> Task:
        return replace(task, limits=replace(task.limits, seconds=task.limits.seconds * self.factor))

    def refresh(self) -> None:
        """Call between submissions. Only this can lower the factor."""
        if self._factor is None or time.monotonic() - self._measured_at > _FRESH_SECONDS:
            self._adopt(slowness())

    def raise_if_slower(self) -> bool:
        """Call after a timeout. True if the machine has slowed, so that another try is due."""
        before, now = self.factor, slowness()
        return now > _CLEARLY_SLOWER * before and self._adopt(now) > before

    def _adopt(self, measured: float) -> float:
        self._factor = min(max(math.ceil(4 * measured) / 4, 1.0), MAX_FACTOR)
        self._measured_at = time.monotonic()
        return self._factor


def _loop_over_samples() -> None:
    total, samples = 0.0, [0.5] * 32
    for k in range(250):
        for j in range(32):
            if j <= k:
                total += samples[j] * samples[j - 1]


def _call_numpy_on_short_vectors() -> None:
    x = np.linspace(0, 1, 64)
    for k in range(100):
        np.sum(x * np.exp(-1j * k * x))


# What answers spend their time on, and its seconds on the machine of docs/speed.md at its quickest,
# plus a tenth for noise.
_REFERENCE = {_loop_over_samples: 0.00035, _call_numpy_on_short_vectors: 0.00053}


def slowness() -> float:
    """This machine's CPU time over the reference machine's, for the work that it is worse at."""
    return max(
        statistics.median(_seconds_for(work) for _ in range(_WINDOWS)) / reference
        for work, reference in _REFERENCE.items()
    )


def _seconds_for(work: Callable[[], None]) -> float:
    # From one tick of the clock to another, since on Windows it ticks only every 16 ms.
    before = time.thread_time()
    while (start := time.thread_time()) == before:
        work()
    rounds = 0
    while (spent := time.thread_time() - start) < _WINDOW_SECONDS or not rounds:
        work()
        rounds += 1
    return spent / rounds
