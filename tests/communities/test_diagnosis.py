"""The diagnosis, held to scikit-learn, SciPy and networkx, and the two controls."""

import pickle
from dataclasses import replace
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import spearmanr
from sklearn.metrics import roc_auc_score

import rnbrw_core as rc
from rnbrw_app.explore.why import better_walks
from rnbrw_app.views.why import control_sentence
from rnbrw_core.communities.effects import Effect
from rnbrw_core.communities.outcome import Spread
from rnbrw_core.walk.estimation import Execution
from rnbrw_core.weightings import EdgeWeights

RING = rc.ring_of_cliques(30, 5)


@settings(max_examples=30)
@given(st.integers(0, 2**16), st.booleans())
def test_the_figures_equal_scikit_learns_and_scipys_with_ties_and_unknown_nodes(seed, directed):
    rng, network = np.random.default_rng(seed), nx.gnm_random_graph(24, 90, seed, directed)
    groups = [None if node < 3 else int(rng.integers(3)) for node in network]
    graph = replace(rc.Graph.from_networkx(network), truth=np.array(groups, object))
    weights, simple = rng.integers(0, 4, graph.m), network.to_undirected()
    found = rc.diagnose(graph, weights)
    table = found.to_pandas()
    ends = list(zip(table.source, table.target, strict=True))
    degrees = [max(simple.degree[u], simple.degree[v]) for u, v in ends]
    triangles = [len(list(nx.common_neighbors(simple, u, v))) for u, v in ends]
    inside = [None if min(u, v) < 3 else groups[u] == groups[v] for u, v in ends]
    assert table.iloc[:, 2:].to_dict("list") == {
        "weight": weights.tolist(),
        "is_inside": inside,
        "larger_degree": degrees,
        "triangles": triangles,
    }
    known = [k for k, x in enumerate(inside) if x is not None]
    area = roc_auc_score([inside[k] for k in known], weights[known])
    assert (found.separation, found.against) == (pytest.approx(area), "truth")
    assert found.hub_correlation == pytest.approx(spearmanr(weights, degrees).statistic)
    assert found.triangle_correlation == pytest.approx(spearmanr(weights, triangles).statistic)


@pytest.mark.parametrize(
    ("name", "closing", "cycle", "hubs"),
    [
        ("football", 0.998, 1.0, 0.06),
        ("polbooks", 0.586, 0.606, 0.54),
        ("cora", 0.599, 0.631, 0.34),
        ("email-eu-core", 0.486, 0.818, 0.62),
    ],
)
def test_real_networks_have_their_known_figures(test_data, name, closing, cycle, hubs):
    [folder] = test_data.glob(f"*/{name}")
    graph = rc.read_graph(folder / "edges.tsv", truth=folder / "truth.tsv")
    first, second = (rc.diagnose(graph, rc.estimate(graph, credit=x)) for x in ("closing", "cycle"))
    assert (first.separation, second.separation) == pytest.approx((closing, cycle), abs=0.001)
    assert first.hub_correlation == pytest.approx(hubs, abs=0.01)


def test_without_known_groups_it_takes_those_of_plain_louvain_and_says_so():
    graph = replace(RING, truth=None, input_weights=np.arange(RING.m) % 7 + 1.0)
    found = rc.diagnose(graph, graph.input_weights, seed=3)
    inside = np.equal(*rc.detect(graph, seed=3).labels[graph.edges].T)
    assert found.to_pandas().is_inside.tolist() == inside.tolist()
    assert found.against == "partition" and "weaker evidence" in found.summary
    assert pickle.loads(pickle.dumps(found)).summary == found.summary


IS_INSIDE = np.equal(*RING.truth[RING.edges].T)


@pytest.mark.parametrize(
    ("weights", "text"),
    [
        (IS_INSIDE * 1, "100% of the time, where a coin would manage 50%, so the weights tell"),
        (IS_INSIDE * 1, "tend to lie on many triangles (rank correlation 1.00)."),
        (
            ~IS_INSIDE * 1,
            " 0% of the time, where a coin would manage 50%, so the weights point the",
        ),
        (
            np.ones(RING.m),
            "50% of the time, where a coin would manage 50%, so the weights hardly",
        ),
        (
            RING.degrees[RING.edges].max(axis=1),
            "touch a well-connected node (rank correlation 1.00",
        ),
    ],
)
def test_the_summary_says_what_the_figures_show(weights, text):
    assert text in rc.diagnose(RING, weights).summary


@pytest.mark.parametrize(("truth", "text"), [([0] * 5, "out of its"), (range(5), "inside a")])
def test_with_one_kind_of_edge_there_is_no_separation(truth, text):
    found = rc.diagnose(replace(rc.house(), truth=np.array(truth)), np.ones(6))
    assert (found.separation, found.hub_correlation) == (None, None) and text in found.summary


def test_on_the_ring_the_scale_alone_does_as_well_and_shuffled_weights_do_not():
    found = rc.compare(RING, rc.estimate(RING), controls=True)
    same, shuffled = found.controls["same_count"], found.controls["shuffled"]
    assert (same.weighting, same.communities.mean, same.ami.mean) == ("none", 30, pytest.approx(1))
    # Two neighbouring cliques merge below the resolution 2m / (22 × 22).
    assert same.partition.settings.resolution > 660 / 484
    assert shuffled.ami.mean < 0.9 and shuffled.runs == 5
    assert "find the scale without being told" in control_sentence(found)
    assert list(found.to_dict()["controls"]) == ["same_count", "shuffled"]
    assert not rc.compare(RING, rc.estimate(RING), methods=["cnm"]).controls


@pytest.mark.parametrize(
    ("after", "matched", "ending"),
    [
        (0.8, (0.6, 0), "do more here than find the right scale."),
        (0.605, (0.5, 0), "set to find as many communities."),  # shuffling does as well
        (0.8, (0.8, 0), "find the scale without being told."),
        (0.8, (0.65, 0.2), "set to find as many communities."),
        (0.3, (0.5, 0), "where the weights make it cut."),
        (0.3, (0.3, 0), "the number of communities that they lead to."),
        (0.5, (0.9, 0), "set to find as many communities."),
    ],
)
def test_the_controls_are_read_only_beyond_their_noise(after, matched, ending):
    control = SimpleNamespace(ami=Spread(*matched), runs=4)
    effects = {"louvain": Effect(0.5, after, 0.01, 0, 0, 40)}
    shuffled = SimpleNamespace(ami=Spread(0.6, 0))
    comparison = SimpleNamespace(controls={"same": control, "shuffled": shuffled}, effects=effects)
    assert control_sentence(comparison).endswith(ending)


def test_walks_that_separate_better_are_offered_and_no_others():
    def offer(graph, **asked):
        run, walk = rc.estimate(graph, **asked), rc.WalkSettings(**asked)
        better = better_walks(EdgeWeights.of(run), walk, rc.diagnose(graph, run), Execution())
        if better:
            tried = rc.estimate(graph, **asked | better.settings)
            assert better.separation == rc.diagnose(graph, tried).separation
        return better and better.settings

    graph = rc.lfr(1000, 0.5)
    assert offer(graph) == {"credit": "cycle"} and offer(graph, credit="cycle") is None
    assert offer(RING, walkers=100, credit="cycle") == {"walkers": 400}


def test_the_callers_own_weights_are_held_against_the_graph_without_them():
    graph = replace(RING, input_weights=IS_INSIDE + 0.01)
    found = rc.compare(graph, graph.input_weights, methods=["cnm"], controls=True)
    assert found.first.plain.ami.mean < 0.9 < found.first.weighted.ami.mean
    assert "helped CNM" in found.verdict and found.controls["same_count"].communities.mean == 30


def test_a_column_is_a_weighting_by_its_heading(tmp_path):
    (file := tmp_path / "e.csv").write_text(
        "source,target,weight,trust\na,b,1,3\nb,c,2,0\nc,a,3,3\n"
    )
    graph = rc.read_graph(file)
    assert rc.weigh(graph, "column:trust").tolist() == [3, 0, 3]
    assert rc.weigh(graph, "column:weight").tolist() == [1, 2, 3]
    with pytest.raises(rc.InputError, match=r'no column "x"\. They have: "weight", "trust"'):
        rc.weigh(graph, "column:x")
