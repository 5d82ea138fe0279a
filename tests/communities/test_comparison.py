import itertools
import json
import random

import networkx as nx
import numpy as np
import pytest
from sklearn import metrics

import rnbrw_core as rc
from rnbrw_core.communities.comparison import compare_weights
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.weightings import EdgeWeights

RING = rc.ring_of_cliques(30, 5)


def verdict_on(graph, weights):
    given = EdgeWeights(graph, "given", rc.WalkSettings(), weights, weights)
    return compare_weights(given, rc.DetectionSettings()).verdict


def test_the_weights_lift_the_resolution_limit_on_a_ring_of_cliques():
    comparison = rc.compare(RING, rc.estimate(RING))
    assert comparison.outcome("louvain", weighted=False).communities.mean < 20
    assert comparison.outcome("louvain", weighted=True).communities == (30, 0)
    assert comparison.verdict.count("helped") == 2
    assert json.loads(json.dumps(comparison.to_dict()))["outcomes"][1]["sizes"] == [5] * 30


def test_the_verdict_says_so_when_weights_hurt():
    graph = rc.planted_partition()
    crosses = graph.truth[graph.edges[:, 0]] != graph.truth[graph.edges[:, 1]]
    verdict = verdict_on(graph, crosses * 1.0)
    assert "hurt Louvain" in verdict
    assert "hurt CNM" in verdict


def test_equal_weights_make_no_clear_difference():
    verdict = verdict_on(RING, np.ones(RING.m))
    assert verdict.count("no clear difference") == 2


def test_a_rise_from_nothing_to_next_to_nothing_is_no_gain():
    graph = rc.lfr(1000, mu=0.85)
    comparison = rc.compare(graph, rc.estimate(graph))
    assert max(outcome.ami.mean for outcome in comparison.outcomes) < 0.1
    assert comparison.verdict.startswith("Neither side finds the known communities with Louvain (")
    assert "helped" not in comparison.verdict


def test_without_known_communities_the_bits_say_which_side_describes_the_graph_better():
    graph = rc.Graph.from_edges(RING.edges)
    comparison = rc.compare(graph, rc.estimate(graph))
    plain, weighted = comparison.pairs["cnm"]
    before = rc.bits_saved(graph, plain.partition)
    assert (weighted.bits_saved.mean, weighted.ami) == (pytest.approx(1.840194), None)
    assert f"helped CNM ({before:.2f} → 1.84, better in 40 of 40 runs)" in comparison.verdict
    assert "made no clear difference to Louvain" in verdict_on(graph, np.ones(graph.m))
    is_link = np.not_equal(*(RING.edges // 5).T)
    assert "hurt Louvain" in verdict_on(graph, is_link + 0.01)


def test_a_verdict_on_noise_says_that_no_side_saves_bits():
    graph = rc.erdos_renyi(300)
    assert "no clearer than chance" in rc.compare(graph, rc.estimate(graph)).verdict


def test_a_forest_is_detected_without_weights():
    forest = rc.Graph.from_edges([(0, 1), (1, 2), (3, 4)], nodes=[9])
    estimate = rc.estimate(forest)
    partition = rc.detect(forest, weights=estimate.weights)
    assert partition.communities == [{0, 1, 2}, {3, 4}, {9}]
    assert "without weights" in partition.notices[0]
    assert "nothing changed" in rc.compare(forest, estimate).verdict


@pytest.mark.parametrize("method", ["louvain", "cnm"])
def test_the_floor_keeps_a_leaf_with_its_neighbour(method):
    graph = rc.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (4, 5), (5, 6), (6, 4)])
    assert rc.detect(graph, method, rc.estimate(graph).weights).communities[0] == {0, 1, 2, 3}


def test_a_comparison_uses_its_floor():
    graph = rc.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])
    found = [rc.compare(graph, rc.estimate(graph), floor=x).pairs["louvain"] for x in (0, 0.01)]
    assert [{3} in pair.weighted.partition.communities for pair in found] == [True, False]


def test_the_floor_is_a_share_of_the_mean_weight():
    # The mean is 2 and the greatest weight 7, so a floor of 0.5 lifts the zeros to 1, not to 3.5.
    pairs = Pairs(np.array([[0, 1], [1, 2], [2, 3], [3, 4]]), np.array([0, 0, 1.0, 7.0]))
    assert pairs.floored(0.5).weights.tolist() == [1, 1, 1, 7]


def test_an_outcome_has_the_scores_of_five_different_seeds():
    graph = rc.lfr(300, mu=0.5)
    plain = rc.compare(graph, rc.estimate(graph, 1000), seed=7).pairs["louvain"].plain
    found = [rc.detect(graph, seed=seed) for seed in range(7, 12)]
    truth, network = graph.truth.astype(int), graph.to_networkx()
    expected = {
        "ami": [metrics.adjusted_mutual_info_score(truth, x.labels) for x in found],
        "nmi": [metrics.normalized_mutual_info_score(truth, x.labels) for x in found],
        "modularity": [nx.community.modularity(network, x.communities) for x in found],
        "communities": [len(x.communities) for x in found],
    }
    for name, scores in expected.items():
        assert getattr(plain, name) == pytest.approx((np.mean(scores), np.std(scores, ddof=1)))
    assert plain.ami.sd > 0
    assert plain.partition_ami == pytest.approx(expected["ami"][0])
    assert plain.partition.communities == found[0].communities
    agreements = [rc.nmi(a, b) for a, b in itertools.combinations(found, 2)]
    assert plain.stability == pytest.approx(np.mean(agreements))


def test_the_verdict_follows_ami_where_nmi_flatters_fragments():
    graph = rc.lfr(500, mu=0.55, average_degree=7, min_community=30, max_community=70)
    comparison = rc.compare(graph, rc.estimate(graph, graph.m // 2), floor=0, methods=["louvain"])
    plain, weighted = comparison.pairs["louvain"]
    assert weighted.nmi.mean > plain.nmi.mean + 0.1
    effect = comparison.effects["louvain"]
    assert effect[:2] == pytest.approx((plain.ami.mean, weighted.ami.mean), abs=0.02)
    assert f"hurt Louvain (AMI {effect.before:.2f} → {effect.after:.2f}," in comparison.verdict


@pytest.mark.parametrize("method", ["louvain", "leiden"])
def test_a_higher_resolution_lifts_the_resolution_limit(method):
    # Pairs of cliques beat single ones while the resolution is below 2m / K² = 660 / 484.
    assert len(rc.detect(RING, method, resolution=1.3).sizes) < 30
    assert len(rc.detect(RING, method, resolution=1.4).sizes) == 30


def test_a_method_without_a_resolution_refuses_one_alone_and_says_so_in_a_comparison():
    with pytest.raises(rc.InputError, match="CNM has no resolution"):
        rc.detect(RING, "cnm", resolution=2)
    comparison = rc.compare(RING, rc.estimate(RING), resolution=2)
    assert comparison.notices == ("CNM has no resolution, so it ran as it always does.",)
    used = [pair.plain.partition.settings.resolution for pair in comparison.pairs.values()]
    assert used == [2, 1]


def test_with_no_floor_louvain_leaves_a_leaf_alone():
    graph = rc.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])
    assert {3} in rc.detect(graph, "louvain", rc.estimate(graph).weights, floor=0).communities


def test_the_two_directions_of_a_pair_are_added():
    square = [(0, 1), (1, 0), (1, 2), (2, 3), (3, 2), (3, 0)]
    graph = rc.Graph.from_edges(square, directed=True)
    assert rc.detect(graph, "cnm", [2, 2, 3, 2, 2, 3]).communities == [{0, 1}, {2, 3}]


def test_the_seed_decides_louvain_and_global_state_is_untouched():
    graph, state = rc.erdos_renyi(300), random.getstate()
    first, again, other = (rc.detect(graph, seed=seed).labels for seed in (1, 1, 2))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)
    assert random.getstate() == state


def test_results_of_another_graph_are_refused():
    with pytest.raises(rc.InputError, match="another graph"):
        rc.compare(RING, rc.estimate(rc.house()))
    with pytest.raises(rc.InputError, match="another graph"):
        rc.detect(RING, weights=[1, 2, 3])


def test_both_methods_reach_an_nmi_of_097_on_the_papers_sparse_lfr():
    graph = rc.lfr(
        10_000, 0.3, average_degree=9.2, max_degree=50, min_community=10, max_community=50
    )
    weights = rc.estimate(graph).weights
    for method in ("louvain", "cnm"):
        assert rc.nmi(graph.truth, rc.detect(graph, method, weights).labels) >= 0.97


def test_the_weights_do_no_harm_on_average_on_real_networks(test_data):
    changes = []
    for truth in sorted(test_data.glob("networks/*/truth.tsv")):
        graph = rc.read_graph(truth.with_name("edges.tsv"), truth=truth)
        plain, weighted = rc.compare(graph, rc.estimate(graph), methods=["louvain"]).outcomes
        changes.append(weighted.ami.mean - plain.ami.mean)
    assert len(changes) == 8
    assert np.mean(changes) >= -0.02


def test_only_nodes_with_a_known_community_are_counted_as_scored():
    run = rc.estimate(rc.house(), 100)
    partly = rc.house().with_truth(["a", "a", None, "b", "b"])
    assert rc.compare(partly, run).scored_nodes == 4
    assert rc.compare(rc.Graph.from_edges(partly.edges), run).scored_nodes == 0


def test_progress_rises_through_the_outcomes_and_then_the_verdicts_runs():
    shares = []
    rc.compare(rc.house(), rc.estimate(rc.house(), 100), progress=shares.append)
    assert shares == pytest.approx([k / 8 for k in range(1, 5)] + [k / 80 for k in range(41, 81)])


def test_one_side_that_saves_bits_is_enough_not_to_speak_of_chance():
    graph = rc.Graph.from_edges(rc.ring_of_cliques(4, 6).edges)
    against = np.where(np.equal(*(np.array(graph.names)[graph.edges] // 6).T), 0.0, 1.0)
    assert verdict_on(graph, against).endswith("that is evidence and not proof.")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda run: rc.compare(RING, None), "a weight for each edge"),
        (lambda run: rc.compare(RING, run.weights[1:]), "one weight for each"),
        (lambda run: rc.compare(RING, -run.weights), "negative weights"),
        (lambda run: rc.compare(RING, run, methods=[]), "at least one method"),
        (lambda run: rc.compare(RING, run).outcome("leiden", weighted=True), "did not run"),
        (lambda run: rc.detect(RING, weights=-run.weights), "weights of 0 or more"),
        (lambda run: rc.detect(RING, "cnm", resolution=2), "choose louvain or leiden"),
    ],
)
def test_a_mistaken_call_is_told_what_to_change(call, words):
    with pytest.raises(rc.InputError, match=words):
        call(rc.estimate(RING, 100))
