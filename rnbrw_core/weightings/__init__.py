"""RNBRW and its rivals behind one signature."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from rnbrw_core.arrays import Floats, group_numbers
from rnbrw_core.errors import InputError, checked_seed, look_up
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.simplify import pair_keys
from rnbrw_core.walk.estimation import estimate
from rnbrw_core.walk.input_weights import as_weights
from rnbrw_core.weightings.diffusion import cosine, diffusion
from rnbrw_core.weightings.limits import SizeLimit
from rnbrw_core.weightings.loop_modulus import loop_modulus
from rnbrw_core.weightings.simrank import simrank
from rnbrw_core.weightings.triangles import khadivi, radicchi

__all__ = ["WEIGHTINGS", "Weighting", "weigh"]


@dataclass(frozen=True)
class Weighting:
    title: str
    summary: str
    """The definition in a line, with the parameters used here."""
    score: Callable[..., Floats]
    """From a graph, and a seed if `is_random`, to a value for each edge, on any scale."""
    limit: SizeLimit
    is_random: bool = False
    follows_direction: bool = False

    def refusal(self, graph: Graph) -> str | None:
        """Why this weighting will not run on the graph, or None if it will."""
        return self.limit.refusal(self.title, graph)


def weigh(graph: Graph, name: str, *, seed: int = 0) -> Floats:
    """A weight for each row of `graph.edges`. They sum to 2m, unless all are 0.

    RNBRW follows the arcs of a directed graph. The others see it as undirected and share a pair's
    weight between its two arcs, which detection adds up again.

    >>> from rnbrw_core import house
    >>> sorted(weigh(house(), "radicchi").tolist())
    [1.5, 1.5, 1.5, 1.5, 3.0, 3.0]
    """
    require_edges(graph)
    chosen = look_up("weighting", name, WEIGHTINGS)
    seed = checked_seed(seed)
    if reason := chosen.refusal(graph):
        raise InputError(f"{reason} Choose another weighting, such as rnbrw.")
    arguments = (seed,) if chosen.is_random else ()
    if graph.directed and not chosen.follows_direction:
        pair, first = group_numbers(pair_keys(graph.edges, graph.n, ordered=False))
        of_pairs = chosen.score(Graph(graph.names, graph.edges[first]), *arguments)
        scores = (of_pairs / np.bincount(pair))[pair]
    else:
        scores = chosen.score(graph, *arguments)
    return as_weights(graph, scores)


def _alike(graph: Graph) -> Floats:
    return np.ones(graph.m)


def _rnbrw(graph: Graph, seed: int) -> Floats:
    return estimate(graph, seed=seed).weights


def _werw_kpath(graph: Graph, seed: int) -> Floats:
    from rnbrw_core.weightings.kpath import werw_kpath  # loads Numba

    return werw_kpath(graph, seed)


_EVERY_NODE_TIMES_EVERY_EDGE = SizeLimit(nodes=20_000, edges=200_000)

WEIGHTINGS = {
    "none": Weighting("No weights", "Every edge counts alike.", _alike, SizeLimit()),
    "rnbrw": Weighting(
        "RNBRW",
        "How often an edge closes the cycle of a non-backtracking walk.",
        _rnbrw,
        SizeLimit(),
        is_random=True,
        follows_direction=True,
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
