from grader.course.executor import LocalExecutor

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
