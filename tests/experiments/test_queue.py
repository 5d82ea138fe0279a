import time
from types import SimpleNamespace

import pytest

import rnbrw_core as rc
from rnbrw_app.server import experiment_queue
from rnbrw_app.server.job_queue import JobQueue
from rnbrw_app.server.jobs import QUEUE, Job
from rnbrw_core.experiments import runner
from rnbrw_core.experiments.cells import DONE, CellResult
from rnbrw_core.experiments.journal import Journal
from rnbrw_core.experiments.plan import make_plan


def slow_attempt(*_):
    time.sleep(0.02)
    return CellResult(DONE)


def test_a_long_experiment_lets_a_short_one_through_and_holds_up_no_other_page(monkeypatch):
    monkeypatch.setattr(runner, "_attempt", slow_attempt)
    monkeypatch.setattr(experiment_queue, "EXPERIMENT_QUEUE", JobQueue(places=1))
    monkeypatch.setattr(experiment_queue, "TURN_SECONDS", 0)
    monkeypatch.setattr(QUEUE, "_places", 1)
    long_plan, journal = make_plan("walkers", changes={"graphs": "50"}), Journal()
    long = experiment_queue.start(long_plan, journal)
    short = experiment_queue.start(make_plan("degree", changes={"contenders": "cnm"}), Journal())
    other_page = Job(lambda _: "drawn")
    assert short.wait(20) and other_page.wait(20) and not long.is_done
    long.stop()
    assert long.wait(20) and long.was_stopped
    assert (short.error, other_page.result) == (None, "drawn")
    assert 0 < len(journal.cells) < len(long_plan.cells)


def test_a_visitor_keeps_only_so_many_cells_of_earlier_plans(monkeypatch):
    monkeypatch.setattr(experiment_queue, "MOST_CELLS", 10)
    plan, earlier, journal = make_plan("degree"), make_plan("walkers"), Journal()
    for cell in [*plan.cells, *earlier.cells]:
        journal.record(cell, CellResult(DONE))
    assert experiment_queue.start(plan, journal).wait(20)
    assert journal.cells == [*plan.cells, *list(earlier.cells)[-10:]]


def test_a_run_goes_on_with_what_is_left_on_few_cores_and_pauses_after_its_hours(monkeypatch):
    calls, plan = [], make_plan("degree", changes={"time_limit": "7"})

    def run(left, journal, limit, task, workers, threads, stop, give_way):
        calls.append((len(left), limit, workers, threads, stop.is_set(), give_way()))
        clock.now += 3600
        return left[1:]

    clock = SimpleNamespace(now=0, monotonic=lambda: clock.now)
    for name, value in {"run": run, "time": clock, "worker_count": lambda _: 8}.items():
        monkeypatch.setattr(experiment_queue, name, value)
    job = experiment_queue.start(plan, Journal())
    assert job.wait(20) and job.error == "A run on this page pauses after 3 hours."
    assert calls == [(len(plan.cells) - k, 7, 2, 1, False, False) for k in range(4)]
    with pytest.raises(rc.InputError, match="This page stops at"):
        experiment_queue.start(make_plan("table", "million"), Journal())
