"""The table of weightings."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from rnbrw_core.arrays import Floats
from rnbrw_core.graph import Graph
from rnbrw_core.weightings.columns import column_values
from rnbrw_core.weightings.diffusion import cosine, diffusion
from rnbrw_core.weightings.limits import Algorithm
from rnbrw_core.weightings.loop_modulus import loop_modulus
from rnbrw_core.weightings.simrank import simrank
from rnbrw_core.weightings.triangles import khadivi, radicchi
from rnbrw_core.wording import quoted


@dataclass(frozen=True)
class Weighting(Algorithm):
    score: Callable[..., Floats] | None
    """From an undirected graph, and a seed if `is_random`, to a value for each edge, on any scale.

    None for RNBRW, whose weights come from the walkers.
    """
    is_random: bool = False
    credit: str | None = None

    @property
    def walks(self) -> bool:
        return self.score is None


def _alike(graph: Graph) -> Floats:
    return np.ones(graph.m)


def _werw_kpath(graph: Graph, seed: int) -> Floats:
    from rnbrw_core.weightings.kpath import werw_kpath  # loads Numba

    return werw_kpath(graph, seed)


_all_pairs = partial(Weighting, most_nodes=20_000, most_edges=200_000)
"""For those whose work grows with every node times every edge."""

COLUMN = "column:"
"""Before the name of a column of the graph's edges, which then is a weighting like any other."""
GIVEN = "given"
"""The weighting of values that a caller has passed."""


class WeightingTable(dict[str, Weighting]):
    """It lists our weightings, and also has one for any column."""

    def __contains__(self, name: object) -> bool:
        return super().__contains__(name) or str(name).startswith(COLUMN)

    def __missing__(self, name: str) -> Weighting:
        if name == GIVEN:
            return Weighting("Your weights", "The values that you gave.", _alike)
        if not name.startswith(COLUMN):
            raise KeyError(name)
        column = name.removeprefix(COLUMN)
        return Weighting(quoted(column), "A column of your file.", partial(column_values, column))


_OURS = {
    "none": Weighting("No weights", "Every edge counts alike.", _alike),
    "rnbrw": Weighting(
        "RNBRW",
        "How often an edge closes the cycle of a non-backtracking walk.",
        None,
        is_random=True,
        credit="closing",
    ),
    "rnbrw-cycle": Weighting(
        "Whole cycle",
        "RNBRW with each cycle's credit shared among all its edges. This is not in the paper.",
        None,
        is_random=True,
        credit="cycle",
    ),
    "werw-kpath": Weighting(
        "WERW-Kpath",
        "How often m − 1 self-reinforcing walks of up to 20 edges cross an edge (untuned).",
        _werw_kpath,
        most_edges=2_000_000,
        is_random=True,
    ),
    "simrank": _all_pairs(
        "SimRank",
        "An edge's ends are alike if their neighbours are, with the decay 0.8 (untuned).",
        simrank,
    ),
    "diffusion": _all_pairs(
        "Diffusion",
        "The chance that walks of 3 steps from an edge's two ends finish together (untuned).",
        diffusion,
    ),
    "khadivi": _all_pairs(
        "Khadivi",
        "Common-neighbour ratio over edge betweenness, after Khadivi et al.; α = β = 1 (untuned).",
        khadivi,
    ),
    "loop-modulus": Weighting(
        "Loop modulus",
        "The lengths with the least sum of squares that make every cycle at least 1 long.",
        loop_modulus,
        most_nodes=2_000,
        most_edges=6_000,
    ),
    "cosine": _all_pairs(
        "Lai's cosine",
        "How alike the places are that walks of 1 to 3 steps from the two ends reach (untuned).",
        cosine,
    ),
    "radicchi": Weighting(
        "Radicchi",
        "The triangles on an edge, plus one, over the most that its ends' degrees allow.",
        radicchi,
        most_edges=5_000_000,
    ),
}
WEIGHTINGS = WeightingTable(_OURS)
WEIGHTING_OF_CREDIT = {entry.credit: name for name, entry in WEIGHTINGS.items() if entry.credit}
