"""How an experiment is laid out, captioned and announced, and what the page refuses to run."""

import itertools
from pathlib import Path

import plotly.graph_objects as go
import pytest

from rnbrw_app.cli import main
from rnbrw_app.picture.palette import COLOURS, NEUTRAL, translucent
from rnbrw_app.server import experiment_queue
from rnbrw_app.views.experiment_figure import experiment_figure, experiment_view
from rnbrw_app.views.experiment_report import experiment_report
from rnbrw_app.views.experiment_tables import caption, command, definitions, score_tables
from rnbrw_app.views.glossary import GLOSSARY
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.experiments import runner
from rnbrw_core.experiments.catalogue import EXPERIMENTS
from rnbrw_core.experiments.cells import DONE, TIMED_OUT, CellResult
from rnbrw_core.experiments.plan import make_plan
from rnbrw_core.weightings import WEIGHTINGS


def results_of(plan, scores=(0.63, 0.99)):
    measures = ({"nmi": x, "ami": x / 2} for x in itertools.cycle(scores))
    return {
        cell: CellResult(DONE, measures=x) for cell, x in zip(plan.cells, measures, strict=False)
    }


@pytest.mark.parametrize("is_narrow", [False, True])
@pytest.mark.parametrize("name", EXPERIMENTS)
def test_the_panels_tile_the_figure_and_share_one_scale(name, is_narrow):
    plan = make_plan(name, "paper", {"graphs": "1"})
    results = results_of(plan)
    figure, titles = (
        go.Figure(experiment_figure(plan, results, "nmi", 400, is_narrow=is_narrow)),
        score_tables(plan, results),
    )
    layout, count = figure.layout, len(titles)
    columns = 1 if is_narrow else count if count <= 4 else 3
    rows, values = -(-count // columns), plan.axes[plan.experiment.varies]
    assert (layout.height, layout.uirevision) == (max(400, 290 * rows) + 145 * is_narrow, name)
    assert (layout.legend.orientation == "h") == is_narrow
    for place, (title, note) in enumerate(zip(titles, layout.annotations, strict=True)):
        (row, column), k = divmod(place, columns), place + 1 if place else ""
        x, y = layout[f"xaxis{k}"], layout[f"yaxis{k}"]
        assert [end * columns - column for end in x.domain] == pytest.approx(
            [0.04 * bool(column), 0.96]
        )
        assert [(1 - end) * rows - row for end in y.domain] == pytest.approx(
            [1 if row == rows - 1 else 0.8, 0.07]
        )
        assert (x.anchor, y.anchor, x.tickvals, x.zeroline, y.zeroline) == (
            f"y{k}",
            f"x{k}",
            values,
            False,
            False,
        )
        assert (y.range, y.title.text, y.showticklabels) == (
            pytest.approx((0.59, 1.01)),
            "" if column else "NMI",
            not column,
        )
        assert (note.text, note.x, note.y, note.xanchor) == (
            f"<b>{title}</b>",
            sum(x.domain) / 2,
            y.domain[1],
            "center",
        )
        assert sum((t.xaxis, t.yaxis) == (f"x{k}", f"y{k}") for t in figure.data) * count == len(
            figure.data
        )


@pytest.mark.parametrize(
    ("name", "changes", "kind", "reach", "ticks"),
    [
        ("weightings-size", {"nodes": "1000,10000"}, "log", (2.95, 4.05), ("1k", "10k")),
        ("algorithms-mu", {"mu": "0.1,0.5"}, "linear", (0.08, 0.52), ("0.1", "0.5")),
        ("algorithms-mu", {"mu": "0.25"}, "linear", (-0.25, 0.75), ("0.25",)),
    ],
)
def test_the_axis_is_fixed_before_any_result(name, changes, kind, reach, ticks):
    plan = make_plan(name, changes=changes)
    view = experiment_view(plan, {}, "ami", 333)["data"]
    axis = go.Figure(view["figure"]).layout.xaxis
    assert (axis.type, axis.range, axis.ticktext) == (kind, pytest.approx(reach), ticks)
    assert view["description"] == f"AMI against {axis.title.text}"
    assert view["narrow"] == experiment_figure(plan, {}, "ami", 290, is_narrow=True)["layout"]
    assert view["figure"]["layout"]["yaxis"]["range"] == pytest.approx([-0.025, 1.025])


CONTENDERS = "louvain,rnbrw+louvain,rnbrw+cnm,recipe+cnm,infomap"


def test_a_weighting_keeps_its_colour_cnm_is_dashed_and_rnbrw_is_bold():
    plan = make_plan(
        "algorithms-mu", changes={"contenders": CONTENDERS, "mu": "0.1,0.2", "graphs": "2"}
    )
    results = {
        cell: CellResult(DONE, measures={"nmi": 0.96 + 0.04 * (cell.benchmark.seed % 2), "ami": 0})
        if cell.benchmark.mu == 0.1
        else CellResult(TIMED_OUT)
        for cell in plan.cells
    }
    data = go.Figure(experiment_figure(plan, results, "nmi", 400)).data
    assert [(x.line.color, x.line.dash, x.line.width, x.marker.symbol) for x in data[1::3]] == [
        (NEUTRAL, "solid", 2, "circle"),
        (COLOURS[0], "solid", 4, "square"),
        (COLOURS[0], "dash", 4, "square"),
        (COLOURS[4], "dash", 2, "circle"),
        (COLOURS[1], "solid", 2, "triangle-up"),
    ]
    for band, line, cross in zip(data[::3], data[1::3], data[2::3], strict=True):
        assert band.legendgroup == line.legendgroup == cross.legendgroup == line.name == cross.name
        assert (band.x, band.y, band.fillcolor) == (
            (0.1, 0.1),
            pytest.approx((1, 0.98 - 0.0008**0.5)),
            translucent(line.line.color, 0.13),
        )
        assert (line.x, line.mode, line.text) == (
            (0.1, 0.2),
            "lines+markers",
            ("0.980 ± 0.028", "timed out"),
        )
        assert line.hovertemplate == f"{line.name}: %{{text}}<extra></extra>"
        assert (cross.x, cross.y, cross.mode, cross.showlegend) == (
            line.x,
            (None, 0.9),
            "markers+text",
            False,
        )
        assert (cross.marker.symbol, cross.marker.color, cross.cliponaxis) == (
            "x",
            line.line.color,
            False,
        )


def test_the_report_has_the_tables_the_definitions_and_the_command():
    changes = {
        "contenders": "louvain,rnbrw+cnm,recipe+cnm",
        "nodes": "10000",
        "log_degree": "1",
        "graphs": "1",
    }
    plan = make_plan("table", "paper", changes)
    results = dict(list(results_of(plan).items())[:2])
    assert definitions(plan) == {
        "RNBRW": WEIGHTINGS["rnbrw"].summary,
        "Paper's recipe": GLOSSARY["Paper's recipe"],
        **{METHODS[x].title: METHODS[x].summary for x in ("louvain", "cnm")},
    }
    assert caption(plan).endswith(" nodes, maximum degree 50. 1 graph at each point.")
    assert caption(make_plan("table", "paper")).endswith(
        ". Mean ± standard deviation of 3 graphs at each point."
    )
    [table] = score_tables(plan, results).values()
    ours, theirs = list(table.headings)[1:]
    assert theirs == f"paper, {ours.removeprefix('degree ')}" and table.headings == {
        "Contender": GLOSSARY["Method"],
        ours: f"{GLOSSARY['Mean ± standard deviation']} {GLOSSARY['NMI']}",
        theirs: GLOSSARY["Paper's NMI"],
    }
    assert (
        "--nodes=10000" in command(plan)
        and command(make_plan("table")) == "rnbrw experiment table --preset quick -o results"
    )
    page = experiment_report(plan, results)
    parts = [
        plan.experiment.title,
        caption(plan),
        command(plan),
        "0.630",
        METHODS["cnm"].summary,
        "AMI against",
    ]
    assert [x for x in parts if x not in page] == []


def test_the_command_says_what_it_runs_what_it_kept_and_what_it_wrote(
    tmp_path, monkeypatch, capsys
):
    def run(cells, journal, limit, workers, progress):
        asked.append((len(cells), limit, workers))
        for cell in cells:
            journal.record(cell, CellResult(DONE, measures={"nmi": 0.5, "ami": 0.25}))

    asked, changes = [], {"mu": "0.2,0.4", "contenders": "cnm", "graphs": "1", "time_limit": "7"}
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(runner, "run", run)
    plan = make_plan("algorithms-mu", changes=changes)
    *line, _, _ = command(plan).split()[1:]
    line, title = [*line, "--workers", "1"], plan.experiment.title
    assert main(line) == 0
    out, err = capsys.readouterr()
    assert len(out.splitlines()) == 3 and err == (
        f"{title}: 2 cells.\nNote: Without -o DIR, there is no figure and an interrupted run "
        "cannot resume.\n"
    )
    main([*line, "-o", "a/b"])
    out, err = capsys.readouterr()
    wrote = f"Wrote 2 of 2 cells to {Path('a/b/algorithms-mu')}.csv and .html.\n"
    assert out.startswith("\nNMI") and out.endswith(f"0.500\n\n{caption(plan)}\n")
    assert (err, asked) == (f"{title}: 2 cells.\n{wrote}", [(2, 7, 1)] * 2)
    journal = Path("a/b/cells.jsonl")
    journal.write_text(journal.read_text() + "damaged\n")
    monkeypatch.setattr("rnbrw_app.cli.experiment.versions", dict)
    main([*line, "-o", "a/b"])
    assert capsys.readouterr().err == (
        f"{title}: 2 cells, 2 already run.\nNote: Ignored 1 line of cells.jsonl: damaged, or of a "
        "later format.\nNote: Kept 2 saved cells from other versions, which the CSV names. A new "
        f"folder runs all anew.\n{wrote}"
    )
    assert main([*line, "-o", str(journal)]) == 2
    assert f"Cannot make the folder {journal}: " in capsys.readouterr().err


@pytest.mark.parametrize("limit", [None, "MOST_NODES", "MOST_EDGES", "MOST_SECONDS"])
def test_the_page_refuses_a_plan_just_past_any_limit(limit, monkeypatch):
    plan = make_plan("algorithms-mu", changes={"nodes": "500", "time_limit": "7"})
    limits = {"MOST_NODES": 500, "MOST_EDGES": plan.most_edges, "MOST_SECONDS": 7}
    limits = {name: x - (name == limit) for name, x in limits.items()}
    for name, value in limits.items():
        monkeypatch.setattr(experiment_queue, name, value)
    reason = (
        "This page stops at {:,} nodes, {:,} edges and {:,} seconds for a cell. Lower those, or "
        "use the command below."
    )
    assert experiment_queue.refusal(plan) == (limit and reason.format(*limits.values()))
