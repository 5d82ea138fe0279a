"""Whether a graph has communities, and the words that say so."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.recommendation import evidence, shuffle_test
from rnbrw_core.recommendation.candidates import Trial
from rnbrw_core.recommendation.evidence import Evidence, weigh_evidence
from rnbrw_core.recommendation.shuffle_test import ShuffleTest, compare_with_shuffles
from rnbrw_core.recommendation.summary import ALSO_PASS, COMPARISON, RANDOM, Findings
from rnbrw_core.recommendation.working_graph import working_graph
from rnbrw_core.settings import RecommendationSettings
from tests.recommendation.parts import candidate, equal_groups, pool, searcher

RING = rc.ring_of_cliques(6, 5)
PASSED = ShuffleTest(0.75, (0.125, 0.25, 0.375), False)
FAILED = ShuffleTest(0.5, (0.125, 0.25, 0.375), True)
FAINT = ShuffleTest(0.5625, (0.125, 0.25, 0.375), False)


def test_the_test_is_passed_from_four_standard_deviations_and_weak_from_two_and_a_half():
    verdicts = [(x.deviations, x.is_passed, x.is_weak) for x in (PASSED, FAINT, FAILED)]
    assert verdicts == [(4, True, False), (2.5, False, True), (2, False, False)]
    assert ShuffleTest(0.502, (0.5, 0.5), False).deviations == pytest.approx(2)


def test_the_graph_is_set_against_nineteen_shuffles_of_its_edges_and_weights():
    is_link = np.not_equal(*(RING.edges // 5).T)
    bare, weighted = Pairs(RING.edges, None), Pairs(RING.edges, 2.0 - is_link)
    tests = [compare_with_shuffles(*x, pool()) for x in ((bare, 1.0, 0), (weighted, 0.85, 1))]
    assert [x.modularity for x in tests] == pytest.approx([10 / 11 - 1 / 6, 20 / 21 - 0.85 / 6])
    assert [(len(x.shuffled), x.used_weights) for x in tests] == [(19, False), (19, True)]
    assert len(set(tests[1].shuffled)) == 19 and max(tests[0].shuffled) < 0.5
    assert compare_with_shuffles(bare, 1.0, 0, pool()) == tests[0]
    assert compare_with_shuffles(bare, 1.0, 1, pool()).shuffled != tests[0].shuffled


def test_the_shuffles_are_few_for_a_plain_lead_or_a_large_graph_and_many_in_doubt(monkeypatch):
    def count(graph):
        return len(shuffle_test.shuffle_test(Pairs(graph.edges, None), 0, pool()).shuffled)

    faint, karate = rc.ring_of_cliques(4, 3), rc.Graph.from_networkx(nx.karate_club_graph())
    assert (count(rc.ring_of_cliques(20, 10)), count(karate), count(faint)) == (4, 19, 199)
    monkeypatch.setattr(shuffle_test, "MOST_SHUFFLED_EDGES", 99 * faint.m)
    assert count(faint) == 99
    monkeypatch.setattr(shuffle_test, "LARGE_EDGES", faint.m - 1)
    assert count(faint) == 4


@pytest.mark.parametrize(
    ("lead", "count", "is_near"),
    [(1, 19, False), (2, 19, True), (6, 19, True), (7, 19, False), (3.3, 199, False)],
)
def test_a_lead_is_near_a_threshold_within_two_and_a_half_standard_errors(lead, count, is_near):
    shuffled = (0.0, *[1.0, -1.0] * (count // 2))  # mean 0 and deviation 1
    assert ShuffleTest(lead, shuffled, False).is_near_threshold == is_near


def test_more_shuffles_add_to_the_first_and_run_the_graph_itself_again(monkeypatch):
    runs, real, bare = [], shuffle_test.leiden, Pairs(RING.edges, None)
    whole = compare_with_shuffles(bare, 1.0, 0, pool(), 49)
    monkeypatch.setattr(shuffle_test, "leiden", lambda *x: runs.append(x) or real(*x))
    assert compare_with_shuffles(bare, 1.0, 0, pool(), 49, whole.shuffled[:19]) == whole
    assert (len(runs), whole.modularity) == (30 + 3, pytest.approx(10 / 11 - 1 / 6))


def test_a_pass_in_doubt_gets_no_more_shuffles_if_another_comparison_is_sure(monkeypatch):
    def compare(pairs, resolution, seed, _, count, done=()):
        assert count <= 19
        return ShuffleTest(5 if resolution == 1 else 9, tuple(np.resize([1.0, -1.0], count)), False)

    monkeypatch.setattr(shuffle_test, "compare_with_shuffles", compare)
    assert shuffle_test.shuffle_test(Pairs(RING.edges, None), 0, None).modularity == 9


@pytest.mark.parametrize(
    ("outcomes", "taken"),
    [
        ([PASSED], 0),
        ([FAINT, PASSED], 1),
        ([FAILED, FAILED, PASSED], 2),
        ([FAILED, FAINT, FAINT], 1),
        ([FAILED, FAILED, FAILED], 0),
    ],
)
def test_the_first_comparison_of_the_best_verdict_counts(outcomes, taken, monkeypatch):
    asked, tests = [], [outcome._replace() for outcome in outcomes]

    def compare(pairs, resolution, seed, _, count, done=()):
        if not done:
            asked.append((pairs.weights is not None, resolution, seed))
        return tests[len(asked) - 1]

    monkeypatch.setattr(shuffle_test, "compare_with_shuffles", compare)
    found = shuffle_test.shuffle_test(Pairs(RING.edges, np.ones(RING.m)), 7, None)
    assert found is tests[taken]
    assert asked == [(False, 1, 7), (False, 0.85, 7), (True, 1, 7)][: len(outcomes)]


@pytest.mark.parametrize(
    ("leaves", "scores", "outcomes", "expected"),
    [
        (0, {"inside": 0.3}, [], Evidence(False)),
        (0, {"bits": 0.01}, [], Evidence(True)),
        (0, {"bits": 0}, [PASSED], Evidence(True, "", PASSED)),
        (0, {"bits": 0}, [FAILED], Evidence(False, "", FAILED)),
        (0, {"bits": 0}, [FAINT], Evidence(None, "", FAINT)),
        (12, {"bits": 0}, [FAINT], Evidence(None, "", FAINT)),
        (13, {"bits": 0}, [FAINT], Evidence(None, "branches", FAINT)),
        (12, {"bits": 1}, [PASSED], Evidence(True, "", PASSED)),
        (12, {"bits": 0}, [FAILED, FAILED], Evidence(False, "", FAILED)),
        (12, {"bits": 0}, [FAILED, PASSED], Evidence(None, "branches", FAILED)),
        (13, {"bits": 0}, [FAILED], Evidence(None, "branches", FAILED)),
    ],
)
def test_the_core_is_tested_first_and_a_graph_of_branches_is_not_judged(
    leaves, scores, outcomes, expected, monkeypatch
):
    network, asked = nx.complete_graph(12), []
    network.add_edges_from((0, 12 + k) for k in range(leaves))
    working = working_graph(rc.Graph.from_networkx(network), RecommendationSettings())

    def test(pairs, seed, _):
        asked.append((len(pairs.edges), seed))
        return outcomes[len(asked) - 1]

    monkeypatch.setattr(evidence, "shuffle_test", test)
    chosen = candidate(np.arange(working.n) % 2, **scores)
    assert weigh_evidence(working, searcher(working.pairs, 7), chosen, None) == expected
    assert asked == [(66, 7), (66 + leaves, 7)][: len(outcomes)]


@pytest.mark.parametrize("sampled", [5, 1000])
@pytest.mark.parametrize("triangle", [None, 0, 20])
def test_one_odd_cycle_anywhere_shows_that_a_graph_is_not_two_mode(triangle, sampled, monkeypatch):
    monkeypatch.setattr(evidence, "SAMPLED_EDGES", sampled)
    network = nx.cycle_graph(30)
    network.add_edges_from([] if triangle is None else [(triangle, triangle + 2)])
    graph = rc.Graph.from_networkx(nx.relabel_nodes(network, "{:02}".format))
    working = replace(working_graph(graph, RecommendationSettings()), clustered_by="Thinning")
    found = weigh_evidence(working, searcher(working.pairs), candidate(np.arange(30) // 5), None)
    assert found == Evidence(None, "Thinning", None, triangle is None)


def findings(level=None, graph=RING, known=0, asked=None, gain=0.0, **evidence):
    settings = RecommendationSettings(**asked or {})
    trial = Trial(candidate([0], bits=1), candidate([0], bits=0), candidate([0], bits=1 + gain))
    levels = [equal_groups(2), level or equal_groups(6), equal_groups(9), equal_groups(12)]
    groups = np.where(np.arange(graph.n) < known, 0, -1)
    found = Evidence(**{"has_structure": True} | evidence)
    return Findings(working_graph(graph, settings), settings, found, levels, 1, 0, 3, trial, groups)


@pytest.mark.parametrize(
    ("asked", "known", "lead", "chosen"),
    [
        ({}, 0, "", "recommended"),
        ({"min_size": 1}, 0, "", "recommended"),
        ({"communities": 6}, 0, ", as you asked", "that you asked for"),
        ({"min_size": 2}, 1, " of at least 2 nodes around your 1 known node", "that you asked for"),
    ],
)
def test_each_level_says_what_it_is_beside_the_recommended_one(asked, known, lead, chosen):
    found, trust = findings(asked=asked, known=known), f"They are much clearer than {RANDOM}"
    assert [found.summary(k).replace(f" {trust}, {ALSO_PASS}.", "") for k in range(4)] == [
        f"This broad view has 2 communities, against the 6 {chosen}.",
        f"Found 6 communities{lead}. There is also a broad view with 2 and a fine view with 12.",
        f"This level has 9 communities, against the 6 {chosen}.",
        f"This fine view has 12 communities, against the 6 {chosen}.",
    ]


SUGGESTION = f"Take their borders as a suggestion. The network is more clustered than {RANDOM}"
NO_TEST = "so no test can say that they are real."


@pytest.mark.parametrize(
    ("scores", "found", "trust"),
    [
        ({"bits": 0.31}, {}, f"They are much clearer than {RANDOM}, {ALSO_PASS}."),
        (
            {"bits": 0.3},
            {},
            f"They are a little clearer than {RANDOM}, {ALSO_PASS}.",
        ),  # 19.8 in all
        ({"bits": 0}, {}, f"{SUGGESTION}, {ALSO_PASS}."),
        ({}, {"test": PASSED}, f"{SUGGESTION}, {ALSO_PASS}."),
        (
            {},
            {"has_structure": None, "test": FAINT},
            "The evidence for these communities is weak: the network is only a little more "
            f"clustered than {RANDOM}, and chance alone sometimes does as much.",
        ),
        ({"inside": 1}, {}, "They are simply the network's separate pieces, which no edge joins."),
        (
            {"inside": 1, "origin": "steered"},
            {"has_structure": False, "is_two_mode": True},
            f"Do not rely on them: they are no clearer than {RANDOM}. The network is two-mode, so "
            "a community holds both kinds of node.",
        ),
        ({}, {"untestable": "Thinning"}, f"Thinning makes clusters by itself, {NO_TEST}"),
        (
            {},
            {"untestable": "forest"},
            "The network is a forest, which can always be cut into pieces: no test applies.",
        ),
        (
            {},
            {"untestable": "branches"},
            "Much of the network is tree-like, and such a network can always be cut into pieces, "
            + NO_TEST,
        ),
    ],
)
def test_the_summary_claims_no_more_than_the_evidence(scores, found, trust):
    alone = replace(findings(equal_groups(6, **scores), **found), broad=None, fine=None)
    assert alone.summary(1) == f"Found 6 communities. {trust}"


@pytest.mark.parametrize(
    ("graph", "count", "test", "summary"),
    [
        (
            rc.Graph.from_networkx(nx.complete_graph(7)),
            1,
            None,
            "divide: every pair of nodes is linked, which makes 1 community.",
        ),
        (RING, 1, None, "find: no group of nodes keeps to itself. That leaves 1 community."),
        (
            RING,
            2,
            FAILED,
            f"find but the separate pieces: the network is no more clustered than {RANDOM}. That "
            "leaves 2 communities. In so small a network, the test can miss real groups.",
        ),
        (
            rc.ring_of_cliques(20, 5),
            1,
            FAILED,
            f"find: the network is no more clustered than {RANDOM}. That leaves 1 community.",
        ),
    ],
)
def test_the_summary_says_why_there_is_nothing(graph, count, test, summary):
    found = findings(
        equal_groups(count, origin="components"), graph, has_structure=False, test=test
    )
    assert found.summary(1) == f"There is nothing to {summary}"


def test_the_details_give_each_number():
    nothing = "RNBRW's weights added nothing that the search could measure."
    assert findings(equal_groups(2, bits=0), gain=0.006, test=PASSED).details(1) == (
        "These communities hold 80% of the edges, where chance would put 30%. They shorten the "
        "description of the network by 0.0000 bits for each edge. The network's modularity is "
        "0.75, against 0.25 for random ones. That is a lead of 4.0 standard deviations, where 4 "
        f"are needed. {COMPARISON} With RNBRW's weights, the search saved 0.0060 bits more for "
        "each edge."
    )
    weighted = replace(RING, input_weights=np.arange(1.0, RING.m + 1))
    level = equal_groups(6, bits=-0.01)
    assert findings(level, weighted, gain=1, has_structure=False, test=FAILED).details(1) == (
        "These communities hold 80% of the search's edge weight, where chance would put 30%. They "
        "lengthen the description of the network by 0.01 bits for each edge. The network's "
        "modularity with its weights is 0.50, against 0.25 for random ones. That is a lead of 2.0 "
        f"standard deviations, where 4 are needed, and 2.5 count as weak evidence. {nothing}"
    )
    assert findings(equal_groups(1), gain=0.004).details(1) == f"{COMPARISON} {nothing}"
