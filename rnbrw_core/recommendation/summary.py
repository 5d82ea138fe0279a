"""A recommendation in plain words, which claim no more than the evidence."""

import numpy as np

from rnbrw_core.recommendation import search
from rnbrw_core.recommendation.search import Level
from rnbrw_core.recommendation.shuffle_test import ShuffleTest
from rnbrw_core.recommendation.working_graph import WorkingGraph
from rnbrw_core.structure import components, two_sides
from rnbrw_core.walk.cycles import has_cycle
from rnbrw_core.wording import counted

STRONG_BITS_EACH, STRONG_BITS_IN_ALL = 0.1, 20
CANDIDATES = {
    search.PLAIN: "Leiden without RNBRW",
    search.WEIGHTED: "Leiden with RNBRW's weights",
    search.SEEDED: "plain Leiden, started from RNBRW's partition",
    search.MERGED: "a merging of finer communities",
}


def summarise(working: WorkingGraph, level: Level, test: ShuffleTest | None) -> str:
    graph, sizes = working.graph, level.partition.sizes
    lone = int((graph.degrees == 0).sum())
    groups = len(sizes) - lone
    found = counted(groups, "community", "communities")
    found += f" and {counted(lone, 'lone node')}" if lone else ""
    is_components = len(sizes) == components(graph.n, graph.edges).max() + 1

    if is_components and groups == 1 and 2 * graph.m == sizes[0] * (sizes[0] - 1):
        return f"There is nothing to divide: every pair of nodes is linked, which makes {found}."
    if level.candidate == search.COMPONENTS:
        first = f"There is nothing to find{' but the components' if groups > 1 else ''}"
        return f"{first}: {_why_nothing(test)}. That leaves {found}."
    sentences = [f"Found {found}{_evidence(working, level, test)}."]
    if is_components:
        sentences.append("They are simply the graph's components, which no edge joins.")
    else:
        winner = CANDIDATES[level.candidate]
        sentences.append(f"The best candidate was {winner}, at resolution {_short(level)}.")
    if has_cycle(graph) and two_sides(graph.n, graph.edges) is not None:
        sentences.append(
            "The graph has two sides, as a two-mode network does, and a community spans both."
        )
    return " ".join(sentences)


def _evidence(working: WorkingGraph, level: Level, test: ShuffleTest | None) -> str:
    bits = level.bits_saved
    if cause := working.clustered_by:
        return f". {cause} makes clusters by itself, so no test can say that they are real"
    if not has_cycle(working.graph):
        return ". The graph is a forest, and any tree can be cut into pieces, so no test applies"
    if test:
        on = "with its weights, " if test.used_weights else ""
        return (
            f". The evidence is weak: they save no bits, but {on}the graph is more modular than "
            f"its degrees explain, by {test.deviations:.0f} standard deviations"
        )
    is_strong = bits >= STRONG_BITS_EACH and bits * working.graph.m >= STRONG_BITS_IN_ALL
    return (
        f". The evidence is {'strong' if is_strong else 'modest'}: they save "
        f"{bits:.{2 if bits >= 0.01 else 4}f} bits for each edge, so they are more than the "
        "degrees explain"
    )


def _why_nothing(test: ShuffleTest | None) -> str:
    if test is None:
        return "no division of the nodes is modular"
    return "no partition saves bits, and the graph is no more modular than a random one like it"


def _short(level: Level) -> str:
    digits = np.format_float_positional(level.resolution, 2, fractional=False, trim="-")
    return f"{level.resolution:,.0f}" if level.resolution >= 10 else digits
