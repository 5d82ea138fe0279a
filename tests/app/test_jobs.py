import threading
import time
from functools import partial

import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_app.server import jobs
from rnbrw_app.server.job_queue import JobQueue
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.live_run import LiveRun
from rnbrw_app.server.visitor import Visitor


@pytest.fixture(autouse=True)
def one_place(monkeypatch):
    monkeypatch.setattr(jobs, "QUEUE", JobQueue(places=1))


def eventually(condition):
    for _ in range(6000):
        if condition():
            return True
        time.sleep(0.01)
    return False


def endless(job):
    while True:
        job.progress(0.5)
        time.sleep(0.005)


def test_jobs_queue_in_order_and_a_stopped_one_leaves_the_queue():
    release, order = threading.Event(), []
    first = Job(lambda job: release.wait(60))
    assert eventually(lambda: jobs.QUEUE._line)
    waiting = []
    for number in (1, 2, 3):
        waiting.append(Job(lambda job, number=number: order.append(number)))
        assert eventually(lambda number=number: waiting[-1].place_in_queue == number)
    waiting[1].stop()
    assert eventually(lambda: waiting[2].place_in_queue == 2)
    release.set()
    assert all(job.wait(60) for job in (first, *waiting))
    assert (order, waiting[1].was_stopped) == ([1, 3], True)


def test_a_long_run_lets_a_short_one_through():
    long = Job(endless)
    assert eventually(lambda: long.share)
    short = Job(lambda job: "done")
    assert short.wait(60)
    assert (short.result, long.is_done) == ("done", False)
    long.stop()


def test_leaving_ends_a_visitors_threads_and_processes():
    visitor = Visitor()
    apart = visitor.job("a", 1, lambda job: job.run_in_subprocess(partial(time.sleep, 600)))
    assert eventually(lambda: apart._worker._process)
    process, queued = apart._worker._process, visitor.job("b", 1, endless)
    visitor.stop()
    assert apart.wait(60) and queued.wait(60)
    assert process.poll() is not None
    assert visitor.held("a") is None


def test_a_slot_keeps_its_value_until_the_key_changes_or_when_making_fails():
    visitor = Visitor()
    assert visitor.keep("graph", 1, rc.house) is (house := visitor.keep("graph", 1, rc.house))
    with pytest.raises(rc.InputError):
        visitor.keep("graph", 2, lambda: rc.lfr(mu=7))
    assert (visitor.held("graph"), visitor.held("graph", 2)) == (house, None)


def test_a_run_is_computed_at_once_but_halts_where_the_drawing_is():
    run = LiveRun(rc.house(), rc.WalkSettings(1_000_000, 4), paced=True)
    assert run.job.wait(60)
    assert run.is_live
    run.halt()
    history, found = run.result.history, run.result.estimate
    assert history.points[-1].walkers == found.walkers < 1_000_000
    assert np.array_equal(found.counts, rc.estimate(rc.house(), found.walkers, seed=4).counts)


def test_a_page_also_waits_for_a_job_that_was_started_ahead_of_it():
    visitor, may_end = Visitor(), threading.Event()

    def work(_):
        return may_end.wait(60)

    assert not visitor.job("a", 1, work, patience=0).is_done
    threading.Timer(0.05, may_end.set).start()
    assert visitor.job("a", 1, work, patience=60).result
