"""The warm interpreter: loads the libraries once, then forks a child for each request.

A request carries only file descriptors, which are passed on unread. So no child can find a trace
of an earlier job in the memory that it inherits.
"""

import json
import os
import select
import signal
import socket
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn

from ...protocol import scratch
from ...protocol.interpreter import RUN, Settings
from .. import runner, session
from ..timer import Timer
from . import cheap_fork, preloading
from .confinement import Confinement

_ORPHAN_CHECK_MS = 500  # a forked copy of the parent can keep the channel open after its death


def main(settings: dict[str, Any], channel: int, parent: int) -> NoReturn:
    folder = Path.cwd()
    options = Settings(**settings)
    signal.pthread_sigmask(signal.SIG_SETMASK, ())
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)  # we inherit whatever the parent ignores
    control = socket.socket(fileno=os.dup(channel))  # children close only the low numbers
    os.close(channel)
    preloading.prepare_for_every_job(options)
    runner.warm_up()
    session.rehearse(Timer(sys.stderr.fileno()))
    server = _Server(control, Confinement(options, folder), parent)
    try:
        server.serve()
    finally:
        server.stop_child()
        with suppress(OSError):
            scratch.remove(folder)
        session.exit_now(0)


class _Server:
    def __init__(self, control: socket.socket, confinement: Confinement, parent: int) -> None:
        self._control = control
        self._confinement = confinement
        self._parent = parent
        self._pid = 0
        # Children put their dump file here, so the handlers need setting up only once.
        self._dump = os.open(os.devnull, os.O_WRONLY)
        self._timer = Timer(self._dump)
        session.report_last_line(self._dump)

    def serve(self) -> None:
        signals, wake = os.pipe2(os.O_NONBLOCK)
        signal.set_wakeup_fd(wake)
        for number in (signal.SIGCHLD, signal.SIGTERM):
            signal.signal(number, lambda *_: None)
        poller = select.poll()
        poller.register(signals, select.POLLIN)
        poller.register(self._control, select.POLLIN)
        cheap_fork.settle_memory()
        self._confinement.measure_baseline()
        self._control.send(json.dumps(self._confinement.isolation).encode())
        while os.getppid() == self._parent:
            for descriptor, _ in poller.poll(_ORPHAN_CHECK_MS):
                if descriptor != signals:
                    if not self._obey():
                        return
                elif signal.SIGTERM in os.read(signals, 64):
                    return
                elif self._pid and os.waitid(
                    os.P_PID, self._pid, os.WEXITED | os.WNOHANG | os.WNOWAIT
                ):
                    self._control.send(b"%d" % self.stop_child())

    def stop_child(self) -> int:
        """Its exit code. Without seccomp it may have started others, so its whole group goes."""
        pid, self._pid = self._pid, 0
        if not pid:
            return 0
        os.kill(pid, signal.SIGKILL)
        with suppress(ProcessLookupError):
            os.killpg(pid, signal.SIGKILL)
        return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])

    def _obey(self) -> bool:
        request, files, _, _ = socket.recv_fds(self._control, 1, 3)
        if request == RUN:
            self._pid = os.fork()
            if self._pid == 0:
                self._become_child(*files)
            self._control.send(b"%d" % self._pid)
            for descriptor in files:
                os.close(descriptor)
        elif request and self._pid:
            os.kill(self._pid, request[0])
        return bool(request)

    def _become_child(self, job_file: int, journal_file: int, dump_file: int) -> NoReturn:
        try:
            os.dup2(dump_file, self._dump)
            signal.set_wakeup_fd(-1)
            job = session.read_job(job_file)
            self._confinement.enter(job, keep=(job_file, journal_file, self._dump))
            work = session.Session(job, job_file, journal_file, self._timer)
            work.run(self._confinement.limit_memory)
            session.exit_now(0)
        except BaseException:
            os.write(self._dump, session.describe_fault())
        finally:
            session.exit_now(1)
