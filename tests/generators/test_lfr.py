import numpy as np
import pytest

import rnbrw_core as rc

SETTINGS = {
    "customary": {"average_degree": 9.2, "min_community": 10, "max_community": 50},
    "small": {"average_degree": 7, "max_degree": 30, "min_community": 30, "max_community": 70},
    "dense": {"average_degree": 27, "min_community": 20, "max_community": 100},
}


@pytest.mark.parametrize("n", [500, 3000])
@pytest.mark.parametrize("mu", [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7])
@pytest.mark.parametrize("settings", SETTINGS.values(), ids=SETTINGS)
def test_the_graph_is_the_one_asked_for(n, mu, settings):
    for seed in range(3):
        graph = rc.lfr(n, mu, seed=seed, **settings)
        realised = np.mean([graph.truth[u] != graph.truth[v] for u, v in graph.edges])
        sizes = np.bincount(graph.truth)
        assert realised == pytest.approx(mu, abs=0.02)
        assert 2 * graph.m / n == pytest.approx(settings["average_degree"], rel=0.05)
        assert 1 <= graph.degrees.min() <= graph.degrees.max() <= settings.get("max_degree", 50)
        assert settings["min_community"] <= sizes.min() <= sizes.max() <= settings["max_community"]
        assert graph.notices == (
            f"This LFR graph has μ = {realised:.3f} and a mean degree of {2 * graph.m / n:.2f}.",
        )


def test_degrees_and_sizes_follow_their_power_laws():
    graph = rc.lfr(30_000, 0.4, min_community=20, max_community=100)
    k, size = np.arange(6, 41), np.arange(21, 100)
    degree_slope = np.polyfit(np.log(k), np.log(np.bincount(graph.degrees)[k]), 1)[0]
    sizes = np.bincount(np.bincount(graph.truth))
    assert degree_slope == pytest.approx(-2, abs=0.1)
    small = size < 45
    share = sizes[size[small]].sum() / sizes[size].sum()
    assert share == pytest.approx((1 / size[small]).sum() / (1 / size).sum(), abs=0.03)


def test_each_node_has_its_own_share_of_outside_edges():
    graph = rc.lfr(3000, 0.3, min_community=40, max_community=100)
    crosses = graph.truth[graph.edges[:, 0]] != graph.truth[graph.edges[:, 1]]
    outside = np.bincount(graph.edges[crosses].ravel(), minlength=graph.n)
    assert np.abs(outside - 0.3 * graph.degrees).max() <= 2  # rounding, and one stub for parity


def test_the_seed_decides_the_graph():
    assert rc.lfr(seed=1).fingerprint == rc.lfr(seed=1).fingerprint != rc.lfr(seed=2).fingerprint


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"mu": 1.5}, "mixing μ must be between 0 and 1"),
        ({"mu": float("nan")}, "finite"),
        ({"average_degree": 60}, "average degree must be between 1 and 50"),
        ({"average_degree": 1.5}, "Raise the average degree"),
        ({"n": 40}, "maximum degree must be at most 39"),
        ({"max_community": 20}, "Raise that to at least 36"),
        ({"min_community": 60}, "largest community must be at least 60"),
        ({"n": 101, "min_community": 50, "max_community": 50}, "cannot be divided"),
        ({"n": 100, "min_community": 60, "max_community": 100}, "only one community"),
        ({"n": 1500, "mu": 1, "min_community": 500, "max_community": 1000}, "size of the largest"),
        ({"n": 10**9}, "ask for a smaller one"),
        (
            {"mu": 0.05, "average_degree": 45, "min_community": 3, "community_exponent": 3},
            "cannot be met",
        ),
    ],
)
def test_impossible_parameters_are_refused_with_the_one_to_change(arguments, words):
    with pytest.raises(rc.InputError, match=words):
        rc.lfr(**arguments)
