import plotly.graph_objects as go
import pytest

from rnbrw_app.views.experiment_figure import experiment_figure
from rnbrw_app.views.experiment_tables import score_tables
from rnbrw_core.experiments.catalogue import EXPERIMENTS
from rnbrw_core.experiments.cells import DONE, TIMED_OUT, CellResult
from rnbrw_core.experiments.plan import make_plan


def done(nmi):
    return CellResult(DONE, measures={"nmi": nmi, "ami": nmi / 2})


@pytest.mark.parametrize("name", EXPERIMENTS)
@pytest.mark.parametrize("share", [0, 0.3, 1])
def test_plotly_accepts_the_figure_at_any_stage_and_its_legend_tells_curves_apart(name, share):
    plan = make_plan(name)
    results = dict.fromkeys(list(plan.cells)[: int(share * len(plan.cells))], done(0.8))
    figure = go.Figure(experiment_figure(plan, results, "nmi", 400))
    legend = [trace for trace in figure.data if trace.showlegend]
    assert len(legend) == len(plan.contenders) // (1 + plan.experiment.panel_per_method)
    assert len({(trace.line.color, trace.line.dash) for trace in legend}) == len(legend)


def test_a_curve_shows_the_mean_in_its_band_and_a_cross_where_time_ran_out():
    plan = make_plan("algorithms-mu", changes={"contenders": "cnm", "mu": "0.1,0.2,0.3"})
    first, second, _, again, *_ = plan.cells
    results = {first: done(0.6), again: done(0.8), second: CellResult(TIMED_OUT)}
    band, curve, crosses = experiment_figure(plan, results, "ami", 400)["data"]
    assert curve["y"] == [pytest.approx(0.35), None, None]
    assert band["y"] == pytest.approx([0.35 + 0.005**0.5, 0.35 - 0.005**0.5])
    assert [y is not None for y in crosses["y"]] == [False, True, False]
    assert crosses["text"][1] == "timed out"


def test_the_table_sets_the_papers_figure_beside_ours_and_counts_missing_graphs():
    changes = {"contenders": "cnm,rnbrw+cnm", "nodes": "10000", "log_degree": "1"}
    plan = make_plan("table", "paper", changes)
    results = {next(iter(plan.cells)): done(0.7)}
    [table] = score_tables(plan, results).values()
    assert table.rows == [["CNM", "0.700 (1 of 3)", "0.263"], ["RNBRW + CNM", "…", ""]]
    [table] = score_tables(plan, results, "ami").values()
    assert len(table.headings) == 2  # the paper gives no AMI
