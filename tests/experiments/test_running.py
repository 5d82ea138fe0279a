import csv
import io
import json
import threading

import pytest

import rnbrw_core as rc
from rnbrw_core.experiments import runner
from rnbrw_core.experiments.cells import DONE, FAILED, REFUSED, TIMED_OUT, CellResult
from rnbrw_core.experiments.journal import Journal
from rnbrw_core.experiments.plan import make_plan
from rnbrw_core.experiments.summary import panels, tidy_csv, troubles


def small_plan(**changes):
    small = {"nodes": "200", "mu": "0.2,0.4", "contenders": "louvain,recipe+louvain"}
    return make_plan("algorithms-mu", changes=small | changes)


def run(plan, journal, **options):
    limit = plan.settings.time_limit
    return runner.run(journal.pending(plan.cells, limit), journal, limit, **options)


def rows(plan, journal):
    return list(csv.DictReader(io.StringIO(tidy_csv(plan, journal.results(plan.cells)).decode())))


def test_a_stopped_run_resumes_from_disk_and_each_row_can_be_repeated_from_its_columns(tmp_path):
    plan, path, stop = small_plan(), tmp_path / "cells.jsonl", threading.Event()
    left = run(plan, Journal(path), workers=1, stop=stop, progress=lambda _: stop.set())
    assert left == list(plan.cells)[1:]
    assert [row["status"] for row in rows(plan, Journal(path))] == [DONE] + ["not run"] * 7

    shares = []
    run(plan, Journal(path), workers=2, progress=shares.append)
    assert shares == [ended / 7 for ended in range(1, 8)]
    assert len(path.read_text().splitlines()) == 8

    for row in rows(plan, Journal(path)):
        sizes = {key: int(row[key]) for key in ("n", "min_community", "max_community", "seed")}
        graph = rc.lfr(mu=float(row["mu"]), average_degree=float(row["average_degree"]), **sizes)
        seed, weights = int(row["seed"]), None
        if row["walkers"]:
            weights = rc.estimate(graph, int(row["walkers"]), seed=seed).weights
        found = rc.detect(graph, row["method"], weights, floor=float(row["floor"]), seed=seed)
        assert float(row["nmi"]) == pytest.approx(rc.nmi(graph.truth, found.labels))
        assert row["rnbrw_version"] == rc.__version__


def test_cells_that_fail_overrun_or_are_too_large_are_marked_and_the_rest_go_on():
    # 100 nodes cannot form communities of 60 to 70. Edge betweenness needs minutes for 800.
    changes = {"nodes": "100,800,1200", "mu": "0.3", "sizes": "60,70", "graphs": "1"}
    plan = small_plan(contenders="edge-betweenness,louvain", time_limit="2", **changes)
    journal = Journal()
    run(plan, journal, workers=1)
    statuses = [row["status"] for row in rows(plan, journal)]
    assert statuses == [FAILED, FAILED, TIMED_OUT, DONE, REFUSED, DONE]
    assert troubles(plan, journal.results(plan.cells))[2:] == [
        "Edge betweenness: 1 timed out. Not finished after 2 seconds.",
        "Edge betweenness: 1 too large. Edge betweenness stops at 1,000 nodes and 3,000 edges.",
    ]


def test_a_cell_that_timed_out_is_tried_again_only_with_more_time():
    journal, (slow, broken, done, *_) = Journal(), small_plan().cells
    journal.record(slow, CellResult(TIMED_OUT, time_limit=5))
    journal.record(broken, CellResult(FAILED))
    journal.record(done, CellResult(DONE))
    assert journal.pending([slow, broken, done], time_limit=5) == [broken]
    assert journal.pending([slow, broken, done], time_limit=6) == [slow, broken]


def test_changed_parameters_reuse_only_the_cells_that_they_share():
    journal = Journal()
    for cell in small_plan().cells:
        journal.record(cell, CellResult(DONE))
    assert len(journal.pending(small_plan(mu="0.2,0.3").cells, 60)) == 4
    assert len(journal.pending(small_plan(max_degree="40").cells, 60)) == 8


@pytest.mark.parametrize(
    "spoil",
    [
        lambda line: line[:40],
        lambda line: "[]",
        lambda line: json.dumps(json.loads(line) | {"version": 99}),
        lambda line: json.dumps(json.loads(line) | {"result": {"status": DONE}}),
    ],
)
def test_a_damaged_or_foreign_line_is_set_aside_and_costs_no_other(tmp_path, spoil):
    path, (first, second, *_) = tmp_path / "cells.jsonl", small_plan().cells
    result = CellResult(DONE, measures={"nmi": 0.5, "ami": 0.25})
    Journal(path).record(first, result)
    path.write_text(spoil(path.read_text()))
    Journal(path).record(second, result)
    journal = Journal(path)
    assert (journal.results([first, second]), journal.set_aside) == ({second: result}, 1)


def test_a_journal_that_cannot_be_written_is_refused_before_any_work(tmp_path):
    with pytest.raises(rc.InputError, match="Cannot write"):
        Journal(tmp_path / "missing" / "cells.jsonl")


def test_a_curve_has_the_mean_and_spread_of_the_graphs_that_are_done():
    plan = small_plan(contenders="louvain", mu="0.2", graphs="4")
    ends = [CellResult(DONE, measures={"nmi": 0.5}), CellResult(DONE, measures={"nmi": 0.7})]
    results = dict(zip(plan.cells, [*ends, CellResult(TIMED_OUT)], strict=False))
    [[mark]] = panels(plan, results)[""].values()
    assert mark.score == pytest.approx((0.6, 0.02**0.5))
    assert (mark.done, mark.troubles) == (2, {TIMED_OUT: 1})
