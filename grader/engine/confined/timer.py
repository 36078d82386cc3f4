"""The child's own CPU timer, which stops student code where it stands and so learns the line.

It leaves out time in the kernel, which has its own allowance: see `journal.system_allowance`.
"""

import _thread
import faulthandler
import math
import os
import signal
import threading
import time
from types import FrameType

from .runner import TimeLimit

_POLL_SECONDS = 0.02


class Timer:
    def __init__(self, dump_file: int) -> None:
        self.expired = False
        self.interrupts = False  # set only while student code may be running
        self._dump_file = dump_file
        self._deadline = math.inf
        self._set = getattr(signal, "setitimer", None)
        if self._set:
            signal.signal(signal.SIGVTALRM, self._ring)
        else:
            signal.signal(signal.SIGINT, self._ring)
            threading.Thread(target=self._watch, daemon=True).start()

    def start(self, seconds: float) -> None:
        if self._set:
            self._set(signal.ITIMER_VIRTUAL, seconds)
        else:
            self._deadline = os.times().user + seconds

    def stop(self) -> None:
        if self._set:
            self._set(signal.ITIMER_VIRTUAL, 0)
        self._deadline = math.inf
        self.expired = False

    def _ring(self, number: int, frame: FrameType | None) -> None:
        self.expired = True
        if self.interrupts:
            faulthandler.dump_traceback(self._dump_file, all_threads=False)
            raise TimeLimit

    def _watch(self) -> None:
        while True:
            time.sleep(_POLL_SECONDS)
            if os.times().user > self._deadline:
                self._deadline = math.inf
                _thread.interrupt_main()
