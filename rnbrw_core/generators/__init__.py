"""Graph generators, and the table from which the command and the app offer them."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from rnbrw_core.generators import classics
from rnbrw_core.generators.lfr_benchmark import lfr
from rnbrw_core.graph import Graph


@dataclass(frozen=True)
class Generator:
    title: str
    make: Callable[..., Graph]
    parameters: dict[str, str]
    """What each argument of `make` means, apart from the seed."""

    @cached_property
    def defaults(self) -> dict[str, Any]:
        """Every argument of `make` with its default, whose type is the argument's type."""
        return {p.name: p.default for p in inspect.signature(self.make).parameters.values()}


GENERATORS = {
    "lfr": Generator(
        "LFR benchmark",
        lfr,
        {
            "n": "Nodes",
            "mu": "Mixing μ",
            "average_degree": "Average degree",
            "max_degree": "Maximum degree",
            "min_community": "Smallest community",
            "max_community": "Largest community",
            "degree_exponent": "Degree exponent",
            "community_exponent": "Size exponent",
        },
    ),
    "house": Generator("House", classics.house, {}),
    "ring-of-cliques": Generator(
        "Ring of cliques", classics.ring_of_cliques, {"cliques": "Cliques", "size": "Nodes in each"}
    ),
    "planted-partition": Generator(
        "Planted partition",
        classics.planted_partition,
        {
            "communities": "Communities",
            "size": "Nodes in each",
            "p_in": "Edge chance inside",
            "p_out": "Edge chance between",
        },
    ),
    "erdos-renyi": Generator(
        "Erdős–Rényi", classics.erdos_renyi, {"n": "Nodes", "average_degree": "Average degree"}
    ),
    "barabasi-albert": Generator(
        "Barabási–Albert", classics.barabasi_albert, {"n": "Nodes", "attach": "Edges per new node"}
    ),
    "watts-strogatz": Generator(
        "Watts–Strogatz",
        classics.watts_strogatz,
        {"n": "Nodes", "degree": "Degree", "rewire": "Rewiring chance"},
    ),
}
