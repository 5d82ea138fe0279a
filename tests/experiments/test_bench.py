import time

from rnbrw_app.experiments import bench
from rnbrw_app.ui.jobs import TURNS, Job
from rnbrw_app.ui.turns import Turns
from rnbrw_core.experiments import runner
from rnbrw_core.experiments.cells import DONE, Result
from rnbrw_core.experiments.journal import Journal
from rnbrw_core.experiments.plan import make_plan


def slow_attempt(*_):
    time.sleep(0.02)
    return Result(DONE)


def test_a_long_experiment_lets_a_short_one_through_and_holds_up_no_other_page(monkeypatch):
    monkeypatch.setattr(runner, "_attempt", slow_attempt)
    monkeypatch.setattr(bench, "BENCHES", Turns(places=1))
    monkeypatch.setattr(bench, "TURN_SECONDS", 0)
    monkeypatch.setattr(TURNS, "_places", 1)
    long_plan, journal = make_plan("walkers", changes={"graphs": "50"}), Journal()
    long = bench.start(long_plan, journal)
    short = bench.start(make_plan("degree", changes={"contenders": "cnm"}), Journal())
    other_page = Job(lambda _: "drawn")
    assert short.wait(20) and other_page.wait(20) and not long.is_done
    long.stop()
    assert long.wait(20) and long.was_stopped
    assert (short.error, other_page.result) == (None, "drawn")
    assert 0 < len(journal.cells) < len(long_plan.cells)


def test_a_visitor_keeps_only_so_many_cells_of_earlier_plans(monkeypatch):
    monkeypatch.setattr(bench, "MOST_CELLS", 10)
    plan, earlier, journal = make_plan("degree"), make_plan("walkers"), Journal()
    for cell in [*plan.cells, *earlier.cells]:
        journal.record(cell, Result(DONE))
    assert bench.start(plan, journal).wait(20)
    assert journal.cells == [*plan.cells, *list(earlier.cells)[-10:]]
