"""How well a project tells the nodes that moved from those that did not, on LFR graphs.

    python -m benchmarks.newer_data

Each graph has μ = 0.3. In its newer version 5% of the nodes have moved to another community, and
then 5% of all edges are redrawn at random. The rule was tuned on the first row alone.
"""

import numpy as np

import rnbrw_core as rc
from rnbrw_core.communities.partition import moved_nodes
from tests.projects.months import next_month

CASES = {
    "1,000 nodes, degree 10": ({"n": 1000, "average_degree": 10}, range(5)),
    "The same, other seeds": ({"n": 1000, "average_degree": 10}, range(100, 110)),
    "10,000 nodes, degree 9.2": ({"n": 10_000}, range(100, 103)),
    "5,000 nodes, degree 20, sizes 20 to 100": (
        {"n": 5000, "average_degree": 20, "min_community": 20, "max_community": 100},
        range(100, 103),
    ),
    "1,000 nodes, degree 5": ({"n": 1000, "average_degree": 5, "max_degree": 30}, range(100, 110)),
}


def measure(parameters: dict, seed: int) -> tuple[float, float, float, int]:
    """The shares reported of the movers, of the others, and of the others by two searches."""
    graph = rc.lfr(mu=0.3, seed=seed, **parameters)
    newer, movers = next_month(graph, seed)
    project = rc.Project.of(rc.recommend(graph))
    changes = project.with_data(newer).changes
    reported, others = set(changes.moved), graph.n - len(movers)
    apart = moved_nodes(project.partition.labels, rc.recommend(newer, seed=1).partition.labels)
    return (
        len(reported & movers) / len(movers),
        len(reported - movers) / others,
        len({graph.names[node] for node in apart} - movers) / others,
        len(changes.events),
    )


def main() -> None:
    print(f"{'':42}movers (least)  others (most)  others by two searches  false events")
    for title, (parameters, seeds) in CASES.items():
        found, false, naive, events = np.array([measure(parameters, seed) for seed in seeds]).T
        print(
            f"{title:42}{found.mean():6.1%} ({found.min():.0%}){false.mean():9.2%} "
            f"({false.max():.2%}){naive.mean():18.1%}{events.sum():16.0f}"
        )


if __name__ == "__main__":
    main()
