import subprocess
import sys

import pytest

from grader.course.jobs.executor import LocalExecutor

# The jobs are expressions for `eval`, since a worker cannot import this file.
PID = "__import__('os').getpid()"
DIE = "__import__('os')._exit(9)"


def test_a_job_that_kills_its_worker_costs_no_other_job():
    jobs = [f"{n} * 2" for n in range(30)]
    jobs.insert(20, DIE)
    results = list(LocalExecutor(2).run(eval, jobs, len(jobs)))
    assert len(results) == len(jobs)
    assert dict(results) == {DIE: None} | {f"{n} * 2": n * 2 for n in range(30)}


def test_a_worker_that_dies_once_loses_nothing(tmp_path):
    marker = str(tmp_path / "died")
    once = f"__import__('os').path.exists({marker!r}) or open({marker!r}, 'w') and {DIE}"
    assert dict(LocalExecutor(2).run(eval, [once, "1"], 2)) == {once: True, "1": 1}


def test_a_few_jobs_start_no_pool():
    assert [pid for _, pid in LocalExecutor().run(eval, [PID] * 3, 3)] == [eval(PID)] * 3


def test_jobs_are_drawn_as_they_are_needed():
    jobs = iter(["1"] * 1000)
    results = LocalExecutor(2).run(eval, jobs, 1000)
    next(results)
    results.close()
    assert len(list(jobs)) > 900


def test_a_death_in_a_bundle_costs_none_of_its_other_jobs():
    jobs = [str(n) for n in range(200)]
    jobs.insert(3, DIE)
    results = list(LocalExecutor(2).run(eval, jobs, len(jobs)))
    assert len(results) == len(jobs)
    assert dict(results) == {DIE: None} | {str(n): n for n in range(200)}


@pytest.mark.skipif(sys.platform != "linux", reason="Linux only")
def test_workers_import_nothing_from_the_current_folder(tmp_path):
    for module in ("numpy", "random"):
        (tmp_path / f"{module}.py").write_text("open('ran', 'w')", encoding="utf-8")
    program = (
        "from grader.course.jobs.executor import LocalExecutor\n"
        "job = \"'scipy.signal' in __import__('sys').modules\"\n"
        "assert [result for _, result in LocalExecutor(2).run(eval, [job] * 2, 2)] == [True] * 2"
    )
    subprocess.run([sys.executable, "-P", "-c", program], cwd=tmp_path, check=True)
    assert not (tmp_path / "ran").exists()
