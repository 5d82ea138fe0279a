"""The table of detection methods."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass

from rnbrw_core.communities import algorithms
from rnbrw_core.weightings.limits import Algorithm


@dataclass(frozen=True)
class Method(Algorithm):
    find: Callable[..., list[int]]
    """One of `algorithms`."""
    is_random: bool = True

    @property
    def takes(self) -> list[str]:
        """The settings that belong to some methods only, and to this one."""
        return list(inspect.signature(self.find).parameters)[2:]


METHODS = {
    "louvain": Method(
        "Louvain",
        "Moves nodes, then whole communities, for as long as modularity rises.",
        algorithms.louvain,
    ),
    "cnm": Method(
        "CNM",
        "Merges the two communities that raise modularity most, again and again.",
        algorithms.cnm,
        most_nodes=2_000_000,
        most_edges=15_000_000,
        is_random=False,
    ),
    "leiden": Method(
        "Leiden",
        "Louvain with a step that keeps each community connected; 2 iterations.",
        algorithms.leiden,
    ),
    "infomap": Method(
        "Infomap",
        "Seeks the shortest description of a random walk; 10 trials, or 1 above 20,000 edges.",
        algorithms.infomap,
        most_nodes=2_000_000,
        most_edges=15_000_000,
    ),
    "label-propagation": Method(
        "Label propagation",
        "Each node takes the commonest label among its neighbours until none changes.",
        algorithms.label_propagation,
    ),
    "walktrap": Method(
        "Walktrap",
        "Merges nodes whose walks of 4 steps end alike, and cuts at the best modularity.",
        algorithms.walktrap,
        most_nodes=20_000,
        most_edges=500_000,
        is_random=False,
    ),
    "spinglass": Method(
        "Spinglass",
        "Anneals a Potts model of 25 spins, so at most 25 communities in a component.",
        algorithms.spinglass,
        most_nodes=2_000,
        most_edges=20_000,
    ),
    "edge-betweenness": Method(
        "Edge betweenness",
        "Removes the edge on most shortest paths, over and over, and cuts at the best modularity.",
        algorithms.edge_betweenness,
        most_nodes=1_000,
        most_edges=3_000,
        is_random=False,
    ),
    "ecg": Method(
        "ECG",
        "Louvain on edges weighted by how many of 16 first-level Louvain runs keep them inside.",
        algorithms.ecg,
        most_nodes=200_000,
        most_edges=2_000_000,
    ),
}
