import json

import numpy as np
import plotly.graph_objects as go
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rnbrw_core as rc
from rnbrw_app.exports import comparison_html
from rnbrw_app.picture import layouts
from rnbrw_app.samples import SAMPLES, generated, sample
from rnbrw_app.views.changes import alluvial_figure, moved_table
from rnbrw_app.views.convergence import error_figure, estimates_figure, stability_figure
from rnbrw_app.views.panels import Panel, matching_styles
from rnbrw_app.views.snippet import comparison_snippet
from rnbrw_app.widgets.chosen_graph import ChosenGraph
from rnbrw_core.communities.stability import check_stability, paired_runs
from rnbrw_core.formats.choices import ReadChoices
from rnbrw_core.formats.source import FileContent
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.record import Record
from rnbrw_core.walk.history import record_history
from rnbrw_core.weightings import EdgeWeights
from tests.walk.twins import small_graphs


def history_of(graph, walkers):
    return record_history(graph, rc.WalkSettings(walkers))


def traces(figure):
    """By name, once Plotly has checked the figure."""
    return {trace.name: trace for trace in go.Figure(figure).data}


def test_the_house_is_followed_edge_by_edge_toward_its_exact_values():
    history = history_of(rc.house(), 50_000)
    drawn = traces(estimates_figure(history, history.representative_edges(), 50_000))
    assert drawn["2 – 3"].y[-1] == rc.estimate(rc.house(), 50_000).probabilities[3]
    exact = sorted({round(y * 48, 9) for y in drawn["Exact"].y if y})
    assert exact == [4, 7, 8, 14]


def test_the_true_error_stays_under_the_papers_bound():
    drawn = traces(error_figure(history_of(rc.house(), 50_000), 50_000))
    assert (np.array(drawn["True error"].y) < drawn["Paper's bound"].y).all()


def test_a_larger_graph_is_followed_by_strong_and_weak_edges_without_exact_values():
    graph = rc.lfr(5000)
    history = history_of(graph, 1_000_000)
    weights = rc.estimate(graph, 1_000_000).weights[history.representative_edges()]
    assert history.exact is None
    assert (np.diff(weights) < 0).all()
    assert weights[0] > 3 > 1 > weights[-1]


@pytest.mark.parametrize(
    ("walkers", "advice"), [(500, "could still"), (None, "would change little")]
)
def test_the_advice_on_more_walkers_follows_the_partition(walkers, advice):
    graph = sample("lfr-small").graph
    *_, (first, second) = paired_runs(graph, rc.WalkSettings(walkers))
    point = check_stability(first, second, rc.DetectionSettings())
    assert first.walkers == second.walkers == (walkers or 100_000)
    assert point.advice.startswith(f"More walkers {advice}")
    assert traces(stability_figure([point], first.walkers))["Other walks"].y == (point.other_walks,)


def test_a_community_has_one_style_wherever_it_appears():
    reference = np.array([0, 0, 0, 0, 0, 1, 1])
    split, renumbered = np.array([0, 0, 0, 1, 1, 2, 2]), np.array([2, 2, 2, 0, 0, 1, 1])
    first, second = matching_styles([split, renumbered], reference)
    assert first.tolist() == second.tolist() == [0, 0, 0, 2, 2, 1, 1]


@given(st.lists(st.tuples(*[st.integers(0, 4)] * 3), min_size=1))
def test_two_communities_of_a_partition_never_share_a_style(rows):
    reference, *partitions = np.array(rows).T
    for labels, styles in zip(partitions, matching_styles(partitions, reference - 1), strict=True):
        assert rc.nmi(labels, styles) == 1


def test_the_alluvial_diagram_and_the_list_show_the_node_that_moved():
    graph = rc.house()
    before, after = (Panel("", labels=np.array(x)) for x in ([0, 0, 0, 1, 1], [1, 1, 0, 0, 0]))
    texts = [trace.text for trace in go.Figure(alluvial_figure(before, after)).data]
    assert sorted(text for text in texts if "from" in text) == [
        "1 from community 0 to community 0",
        "2 from community 0 to community 1",
        "2 from community 1 to community 0",
    ]
    assert moved_table(graph, before, after)["Node"] == ["2"]


def test_the_force_layout_sets_communities_apart_without_seeing_them():
    graph = sample("lfr-small").graph
    at = layouts.lay_out(graph, "force")
    distances = np.linalg.norm(at[:, None] - at, axis=2) + np.eye(graph.n) * 9
    assert np.mean(graph.truth[distances.argmin(axis=1)] == graph.truth) > 0.9
    assert np.array_equal(at, layouts.lay_out(graph, "force"))


@settings(max_examples=15)
@given(small_graphs(nodes=7))
def test_every_small_graph_can_be_laid_out_and_reported(graph):
    run = rc.estimate(graph, 200)
    for name, layout in layouts.LAYOUTS.items():
        if layout.suits(graph):
            assert np.abs(layouts.lay_out(graph, name, run.weights)).max() == pytest.approx(1)
    report = comparison_html(
        "", EdgeWeights.of(run, history_of(graph, 200)), rc.compare(graph, run), []
    )
    for line in report.splitlines():
        if '"application/json">' in line:
            json.loads(line.split('json">')[1].split("</script>")[0], parse_constant=pytest.fail)


@pytest.mark.parametrize(
    "make",
    [
        *(lambda name=name: sample(name) for name in SAMPLES),
        lambda: generated("watts-strogatz", {"n": 60, "rewire": 0.2, "seed": 4}),
        lambda: GraphSource(
            "odd",
            FileContent('it\'s "odd".csv', b"x;a;b\nx;b;c\nx;c;a\n"),
            ReadChoices({"columns": (2, 3)}),
            is_on_disk=True,
        ),
    ],
)
def test_the_snippet_gives_the_same_numbers(make, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / 'it\'s "odd".csv').write_bytes(b"x;a;b\nx;b;c\nx;c;a\n")
    source, walk, detection = make(), {"walkers": 5000, "seed": 2}, {"floor": 0.1, "seed": 2}
    chosen = ChosenGraph(None, Record(source), source.graph)
    run = rc.estimate(chosen.graph, **walk)
    code = comparison_snippet(
        chosen.code, run.settings, rc.DetectionSettings(**detection), "louvain"
    )
    exec(code, made := {})
    assert np.array_equal(made["estimate"].counts, run.counts)
    assert made["comparison"].to_dict() == rc.compare(chosen.graph, run, **detection).to_dict()
    assert capsys.readouterr().out == made["comparison"].verdict + "\n"
