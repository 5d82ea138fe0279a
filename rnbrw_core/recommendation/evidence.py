"""Whether a graph has communities at all, beyond those that chance gives any graph."""

from functools import partial
from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import group_numbers
from rnbrw_core.communities.description_length import bits_saved_on
from rnbrw_core.graph.structure import two_sides
from rnbrw_core.recommendation.candidates import Candidate, Searcher
from rnbrw_core.recommendation.shuffle_test import ShuffleTest, shuffle_test
from rnbrw_core.recommendation.thread_pool import SearchPool
from rnbrw_core.recommendation.working_graph import WorkingGraph

FOREST, BRANCHES = "forest", "branches"
SAMPLED_EDGES = 50_000


class Evidence(NamedTuple):
    has_structure: bool | None
    """None if the evidence is weak, or no test applies."""
    untestable: str = ""
    """Why no test applies: FOREST, BRANCHES, or the step that makes clusters by itself."""
    test: ShuffleTest | None = None
    """None if the bits were enough."""
    is_two_mode: bool = False


def weigh_evidence(
    working: WorkingGraph, searcher: Searcher, chosen: Candidate, pool: SearchPool
) -> Evidence:
    """Both tests are made on the 2-core, without the trees that hang from the graph.

    They compare with all graphs of the same degrees. Where many nodes are leaves, most of those
    fall to pieces, so on the whole graph merely being connected would count as structure.
    """
    degrees = searcher.plain.degrees_in_two_core()
    if not degrees.any():
        return Evidence(None, working.clustered_by or FOREST)
    found = partial(Evidence, is_two_mode=_is_two_mode(working, chosen))
    if working.clustered_by:
        return found(None, working.clustered_by)
    if chosen.modularity <= 0:
        return found(False)
    is_in_core = degrees > 0
    core = working.pairs.among(is_in_core)
    labels = group_numbers(chosen.labels[is_in_core])[0]
    if chosen.bits > 0 and (core is working.pairs or bits_saved_on(core.edges, labels) > 0):
        return found(True)
    test = shuffle_test(core, searcher.seed, pool)
    if test.is_passed:
        return found(True, test=test)
    if is_in_core.mean() < 0.5:
        return found(None, BRANCHES, test)
    if test.is_weak:
        return found(None, test=test)
    if core is not working.pairs and shuffle_test(working.pairs, searcher.seed, pool).is_passed:
        return found(None, BRANCHES, test)
    return found(False, test=test)


def _is_two_mode(working: WorkingGraph, chosen: Candidate) -> bool:
    """On a large graph, a few whole communities nearly always show an odd cycle, and quickly."""
    edges = working.pairs.edges
    if len(edges) > SAMPLED_EDGES:
        is_sampled = chosen.labels <= chosen.count * SAMPLED_EDGES // len(edges)
        nodes, ends = np.unique(edges[is_sampled[edges[:, 0]]], return_inverse=True)
        if len(nodes) and two_sides(len(nodes), ends.reshape(-1, 2)) is None:
            return False
    return two_sides(working.n, edges) is not None
