"""The table of weightings."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rnbrw_core.arrays import Floats
from rnbrw_core.graph import Graph
from rnbrw_core.weightings.diffusion import cosine, diffusion
from rnbrw_core.weightings.limits import SizeLimit
from rnbrw_core.weightings.loop_modulus import loop_modulus
from rnbrw_core.weightings.simrank import simrank
from rnbrw_core.weightings.triangles import khadivi, radicchi


@dataclass(frozen=True)
class Weighting:
    title: str
    summary: str
    """The definition in a line, with the parameters used here."""
    score: Callable[..., Floats] | None
    """From an undirected graph, and a seed if `is_random`, to a value for each edge, on any scale.

    None for RNBRW, whose weights come from the walkers.
    """
    limit: SizeLimit
    is_random: bool = False
    credit: str | None = None

    @property
    def walks(self) -> bool:
        return self.score is None

    def refusal(self, graph: Graph) -> str | None:
        """Why this weighting will not run on the graph, or None if it will."""
        return self.limit.refusal(self.title, graph)


def _alike(graph: Graph) -> Floats:
    return np.ones(graph.m)


def _werw_kpath(graph: Graph, seed: int) -> Floats:
    from rnbrw_core.weightings.kpath import werw_kpath  # loads Numba

    return werw_kpath(graph, seed)


_EVERY_NODE_TIMES_EVERY_EDGE = SizeLimit(nodes=20_000, edges=200_000)

WEIGHTINGS = {
    "none": Weighting("No weights", "Every edge counts alike.", _alike, SizeLimit()),
    "rnbrw": Weighting(
        "RNBRW",
        "How often an edge closes the cycle of a non-backtracking walk.",
        None,
        SizeLimit(),
        is_random=True,
        credit="closing",
    ),
    "rnbrw-cycle": Weighting(
        "Whole cycle",
        "RNBRW with each cycle's credit shared among all its edges. This is not in the paper.",
        None,
        SizeLimit(),
        is_random=True,
        credit="cycle",
    ),
    "werw-kpath": Weighting(
        "WERW-Kpath",
        "How often m − 1 self-reinforcing walks of up to 20 edges cross an edge (untuned).",
        _werw_kpath,
        SizeLimit(edges=2_000_000),
        is_random=True,
    ),
    "simrank": Weighting(
        "SimRank",
        "An edge's ends are alike if their neighbours are, with the decay 0.8 (untuned).",
        simrank,
        _EVERY_NODE_TIMES_EVERY_EDGE,
    ),
    "diffusion": Weighting(
        "Diffusion",
        "The chance that walks of 3 steps from an edge's two ends finish together (untuned).",
        diffusion,
        _EVERY_NODE_TIMES_EVERY_EDGE,
    ),
    "khadivi": Weighting(
        "Khadivi",
        "Common-neighbour ratio over edge betweenness, after Khadivi et al.; α = β = 1 (untuned).",
        khadivi,
        _EVERY_NODE_TIMES_EVERY_EDGE,
    ),
    "loop-modulus": Weighting(
        "Loop modulus",
        "The lengths with the least sum of squares that make every cycle at least 1 long.",
        loop_modulus,
        SizeLimit(nodes=2_000, edges=6_000),
    ),
    "cosine": Weighting(
        "Lai's cosine",
        "How alike the places are that walks of 1 to 3 steps from the two ends reach (untuned).",
        cosine,
        _EVERY_NODE_TIMES_EVERY_EDGE,
    ),
    "radicchi": Weighting(
        "Radicchi",
        "The triangles on an edge, plus one, over the most that its ends' degrees allow.",
        radicchi,
        SizeLimit(edges=5_000_000),
    ),
}
WEIGHTING_OF_CREDIT = {entry.credit: name for name, entry in WEIGHTINGS.items() if entry.credit}
