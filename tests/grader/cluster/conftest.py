"""A real `dask scheduler` and real `dask worker` processes, on the loopback address only."""

import json
import os
import shutil
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

from grader.cluster.versions import own_versions

ROOT = Path(__file__).parents[3]
PRIVATE = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
# The tests keep their courses in folders of this name, which stand for another machine's disk.
NO_SHARED_DISK = """
import sys
def refuse(event, arguments):
    if event in ("open", "os.listdir", "os.scandir", "sqlite3.connect"):
        if "course-machine" in str(arguments[0]):
            raise FileNotFoundError(arguments[0])
sys.addaudithook(refuse)
"""


class Cluster:
    def __init__(self, folder):
        self.folder, self.processes = folder, []
        self.installation = self.install("same")
        own_versions.cache_clear()
        own_versions()

    def install(self, name, source=ROOT):
        """A copy of the product, as another machine would have."""
        for part in ("grader", "fdsp_course", "exercises", "solutions"):
            shutil.copytree(source / part, self.folder / name / part)
        (self.folder / name / "sitecustomize.py").write_text(NO_SHARED_DISK, encoding="utf-8")
        return self.folder / name

    def start_scheduler(self):
        file = self.folder / f"scheduler{len(self.processes)}.json"
        process = self._dask("scheduler", "--port", "0", "--scheduler-file", file)
        self.until(lambda: file.exists() and file.read_bytes().endswith(b"}"))
        return process, json.loads(file.read_bytes())["address"]

    def start_worker(self, address, *options, path=()):
        return self._dask("worker", address, *options, path=path)

    def _dask(self, *arguments, path=()):
        paths = os.pathsep.join(map(str, [*path, self.installation]))
        with (self.folder / f"{arguments[0]}{len(self.processes)}.log").open("wb") as log:
            process = subprocess.Popen(
                [sys.executable, "-m", "dask", *map(str, arguments), *PRIVATE],
                env=os.environ | {"PYTHONPATH": paths, "TMPDIR": str(self.folder)},
                cwd=path[0] if path else self.installation,
                stdout=log,
                stderr=log,
            )
        self.processes.append(process)
        return process

    def end(self, process):
        import psutil

        if process.poll() is None:
            parent = psutil.Process(process.pid)
            for member in [parent, *parent.children(recursive=True)]:
                with suppress(psutil.NoSuchProcess):
                    member.kill()
            process.wait()

    @staticmethod
    def until(condition, seconds=120):
        deadline = time.monotonic() + seconds
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.05)


@pytest.fixture(scope="module")
def machines(tmp_path_factory):
    """Starts processes, and ends them all."""
    pytest.importorskip("distributed", reason="needs the cluster extra")
    cluster = Cluster(tmp_path_factory.mktemp("cluster"))
    yield cluster
    for process in cluster.processes:
        cluster.end(process)
