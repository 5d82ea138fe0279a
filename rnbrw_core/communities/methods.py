"""The table of detection methods."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass

from rnbrw_core.communities import algorithms
from rnbrw_core.graph import Graph
from rnbrw_core.weightings.limits import SizeLimit


@dataclass(frozen=True)
class Method:
    title: str
    summary: str
    """The idea in a line, with the parameters used here."""
    find: Callable[..., list[int]]
    """One of `algorithms`."""
    limit: SizeLimit
    is_random: bool

    @property
    def takes(self) -> list[str]:
        """The settings that belong to some methods only, and to this one."""
        return list(inspect.signature(self.find).parameters)[2:]

    def refusal(self, graph: Graph) -> str | None:
        """Why this method will not run on the graph, or None if it will."""
        return self.limit.refusal(self.title, graph)


METHODS = {
    "louvain": Method(
        "Louvain",
        "Moves nodes, then whole communities, for as long as modularity rises.",
        algorithms.louvain,
        SizeLimit(),
        is_random=True,
    ),
    "cnm": Method(
        "CNM",
        "Merges the two communities that raise modularity most, again and again.",
        algorithms.cnm,
        SizeLimit(nodes=2_000_000, edges=15_000_000),
        is_random=False,
    ),
    "leiden": Method(
        "Leiden",
        "Louvain with a step that keeps each community connected; 2 iterations.",
        algorithms.leiden,
        SizeLimit(),
        is_random=True,
    ),
    "infomap": Method(
        "Infomap",
        "Seeks the shortest description of a random walk; 10 trials, or 1 above 20,000 edges.",
        algorithms.infomap,
        SizeLimit(nodes=2_000_000, edges=15_000_000),
        is_random=True,
    ),
    "label-propagation": Method(
        "Label propagation",
        "Each node takes the commonest label among its neighbours until none changes.",
        algorithms.label_propagation,
        SizeLimit(),
        is_random=True,
    ),
    "walktrap": Method(
        "Walktrap",
        "Merges nodes whose walks of 4 steps end alike, and cuts at the best modularity.",
        algorithms.walktrap,
        SizeLimit(nodes=20_000, edges=500_000),
        is_random=False,
    ),
    "spinglass": Method(
        "Spinglass",
        "Anneals a Potts model of 25 spins, so at most 25 communities in a component.",
        algorithms.spinglass,
        SizeLimit(nodes=2_000, edges=20_000),
        is_random=True,
    ),
    "edge-betweenness": Method(
        "Edge betweenness",
        "Removes the edge on most shortest paths, over and over, and cuts at the best modularity.",
        algorithms.edge_betweenness,
        SizeLimit(nodes=1_000, edges=3_000),
        is_random=False,
    ),
    "ecg": Method(
        "ECG",
        "Louvain on edges weighted by how many of 16 first-level Louvain runs keep them inside.",
        algorithms.ecg,
        SizeLimit(nodes=200_000, edges=2_000_000),
        is_random=True,
    ),
}
