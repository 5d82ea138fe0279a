"""What three known members of each group are worth, beside networkx's harmonic function.

    python -m benchmarks.known_nodes FOLDER [--draws N]

It takes the networks that have 2 to 20 groups of at least 8 nodes, reveals three random members of
each such group, and scores on those groups' other nodes. FOLDER is as in benchmarks.recommendation.
"""

import argparse
from pathlib import Path
from statistics import fmean

import networkx as nx
import numpy as np
from networkx.algorithms.node_classification import harmonic_function

import rnbrw_core as rc
from benchmarks.networks import HELD_OUT, real_networks
from benchmarks.recommendation import print_table
from rnbrw_core.arrays import Ints, label_numbers

REVEALED, SMALLEST_GROUP, MOST_GROUPS = 3, 8, 20


def large_groups(graph: rc.Graph) -> list[Ints]:
    """The members of each; or none, if the network is not one to measure on."""
    assert graph.truth is not None
    truth = label_numbers(graph.truth)
    groups = [np.flatnonzero(truth == group) for group in range(truth.max() + 1)]
    groups = [members for members in groups if len(members) >= SMALLEST_GROUP]
    return groups if 2 <= len(groups) <= MOST_GROUPS else []


def scores(graph: rc.Graph, draw: int) -> dict[str, float]:
    rng, groups = np.random.default_rng(draw), large_groups(graph)
    groups = [rng.permutation(members) for members in groups]
    revealed = {int(x): group for group, members in enumerate(groups) for x in members[:REVEALED]}
    known = {graph.names[node]: group for node, group in revealed.items()}
    labels = {
        "No known nodes": rc.recommend(graph).partition.labels,
        "`known`": rc.recommend(graph, known=known).partition.labels,
        "`known` and `communities`": (
            rc.recommend(graph, known=known, communities=len(groups)).partition.labels
        ),
        "networkx's `harmonic_function`": _harmonic(graph, revealed),
    }
    others = np.concatenate([members[REVEALED:] for members in groups])
    assert graph.truth is not None
    return {name: rc.ami(graph.truth[others], x[others]) for name, x in labels.items()}


def _harmonic(graph: rc.Graph, revealed: dict[int, int]) -> Ints:
    network = nx.empty_graph(graph.n)
    weights = np.ones(graph.m) if graph.input_weights is None else graph.input_weights
    network.add_weighted_edges_from(zip(*graph.edges.T.tolist(), weights, strict=True))
    nx.set_node_attributes(network, revealed, "label")
    return np.array(harmonic_function(network))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--draws", type=int, default=3)
    args = parser.parse_args()
    runs = {
        folder.name: [scores(graph, draw) for draw in range(args.draws)]
        for folder, graph in real_networks(args.folder).items()
        if large_groups(graph)
    }
    sets = {"All": list(runs), "Held out †": [x for x in runs if x in HELD_OUT.split()]}
    sets = {f"{title} ({len(names)})": names for title, names in sets.items() if names}
    rows = [
        [
            way,
            *(
                f"{fmean(run[way] for x in names for run in runs[x]):.3f}"
                for names in sets.values()
            ),
        ]
        for way in next(iter(runs.values()))[0]
    ]
    print_table(["", *sets], rows)


if __name__ == "__main__":
    main()
