"""From a graph to its recommended partition."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from rnbrw_core.arrays import Floats, frozen
from rnbrw_core.communities.partition import Partition, by_size, largest_communities
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.display import card
from rnbrw_core.errors import MAX_SEED, InputError
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.inputs import GraphLike, as_graph, warn
from rnbrw_core.progress import Progress, reporting
from rnbrw_core.recommendation.confidence import node_confidence
from rnbrw_core.recommendation.search import COMPONENTS, Leiden, Level, Search, best_of
from rnbrw_core.recommendation.shuffle_test import ShuffleTest, shuffle_test
from rnbrw_core.recommendation.summary import summarise
from rnbrw_core.recommendation.working_graph import WEIGHTS_USED, WorkingGraph, working_graph
from rnbrw_core.settings import DEFAULTS, RecommendationSettings, WalkSettings
from rnbrw_core.structure import components
from rnbrw_core.walk.cycles import has_cycle
from rnbrw_core.walk.estimation import HERE, Execution, run_walks

if TYPE_CHECKING:
    import pandas

WALK_SHARE, USUAL_RUNS = 0.15, 20
"""For the progress, since nobody knows beforehand how many runs of Leiden a search takes."""
SEARCH, SHUFFLING, RERUNNING = range(3)


@dataclass(frozen=True, eq=False, repr=False)
class Recommendation:
    """One partition to believe, and the evidence for it.

    Attributes
    ----------
    summary : str
        A few plain sentences.
    partition : Partition
        Every community is connected.
    resolution, bits_saved : float
        Those of `partition`. The resolution is 0 if there is nothing to find.
    levels : tuple of Level
        From coarse to fine, each with a `partition`, a `resolution` and its `bits_saved`.
    level : Level
        The recommended one of them.
    has_structure : bool or None
        Whether the communities are more than the degrees explain. None for a forest, and after
        thinning or projection, which make clusters by themselves.
    confidence : ndarray
        For each node, the share of 12 reruns that keep it with most of its community. It is
        computed when first asked for.
    graph : Graph
    settings : RecommendationSettings
    notices : tuple of str
    """

    graph: Graph
    settings: RecommendationSettings
    levels: tuple[Level, ...]
    level: Level
    has_structure: bool | None
    summary: str
    notices: tuple[str, ...]
    _working: WorkingGraph
    _runner: Leiden
    _confidences: dict[Level, Floats] = field(default_factory=dict)

    def __str__(self) -> str:
        return self.summary

    def __repr__(self) -> str:
        return f"<Recommendation: {self.summary.partition('. ')[0].rstrip('.')}>"

    def _repr_html_(self) -> str:
        notes, count = [self.summary, *self.notices], len(self.partition.sizes)
        return card("Recommendation", notes, largest_communities(self.partition), count)

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each node.

        Returns
        -------
        pandas.DataFrame
            node, community and confidence.
        """
        return self.partition.to_pandas().assign(confidence=self.confidence)

    @property
    def partition(self) -> Partition:
        return self.level.partition

    @property
    def resolution(self) -> float:
        return self.level.resolution

    @property
    def bits_saved(self) -> float:
        return self.level.bits_saved

    @property
    def confidence(self) -> Floats:
        return self.confidence_at(self.level)

    def confidence_at(self, level: Level, progress: Progress | None = None) -> Floats:
        """Each node's confidence at any level.

        Parameters
        ----------
        level : Level
            One of `levels`.
        progress : callable, optional
            Called with the share that is done.

        Returns
        -------
        ndarray
        """
        if level not in self.levels:
            raise InputError("Give one of this recommendation's own levels.")
        if level not in self._confidences:
            seeds = _seeds(self.settings, RERUNNING)
            self._confidences[level] = frozen(node_confidence(self._runner, level, seeds, progress))
        return self._confidences[level]


def recommend(
    graph: GraphLike,
    *,
    seed: int = 0,
    own_weights: bool = True,
    thin: bool = True,
    threads: int | None = None,
    progress: Progress | bool | None = None,
) -> Recommendation:
    """Find the partition that describes the graph best, and say whether to believe it.

    At each of many resolutions, Leiden runs without RNBRW, with whole-cycle weights, and without
    them from that second result. The candidate that saves most bits wins. If none saves any, the
    graph's modularity is compared with that of random graphs of the same degrees.

    Parameters
    ----------
    graph : Graph, or anything that `find_communities` takes
        In a directed graph, the two arcs of a pair are added.
    seed : int, default 0
    own_weights : bool, default True
        Use the graph's input weights, unless any that is kept is negative.
    thin : bool, default True
        If those weights are used and the mean degree is above 20, keep only each node's 10
        strongest edges. The bits are then those of the thinned graph.
    threads : int, optional
        For the walks. The result does not depend on it.
    progress : bool or callable, optional
        True shows a bar. A function is called with a rising share of the work, and can stop the
        work by raising.

    Returns
    -------
    Recommendation

    Raises
    ------
    InputError
        If the graph has no edges.

    Examples
    --------
    >>> from rnbrw_core import erdos_renyi, ring_of_cliques
    >>> len(recommend(ring_of_cliques(cliques=30, size=5)).partition.sizes)
    30
    >>> recommend(erdos_renyi(200)).has_structure
    False
    """
    settings = RecommendationSettings(seed=seed, own_weights=own_weights, thin=thin)
    searched = as_graph(graph, has_weights=True)
    with reporting(progress, "Searching") as report:
        found = find_recommendation(searched, settings, Execution(threads, report))
    warn(() if searched is graph else surprises(found))
    return found


def surprises(found: Recommendation) -> list[str]:
    """The notices of a search that did not take the graph as it stood."""
    return [notice for notice in found.notices if notice != WEIGHTS_USED]


def find_recommendation(
    graph: Graph,
    settings: RecommendationSettings,
    execution: Execution = HERE,
    *,
    walks: bool = True,
) -> Recommendation:
    """Without `walks`, every candidate is plain, which shows what RNBRW adds."""
    require_edges(graph)
    report, runs = execution.progress or (lambda share: None), itertools.count(1)

    def tick() -> None:
        report(1 - (1 - WALK_SHARE) * math.exp(-next(runs) / USUAL_RUNS))

    working = working_graph(graph, settings)
    walking = execution._replace(progress=lambda share: report(share * WALK_SHARE))
    runner = _runner(working.graph, settings, walking if walks else None)
    found = Search(runner, _seeds(settings, SEARCH), tick).levels()
    # A star is described most briefly with each node alone, which makes no communities.
    scores = {x: q for x in found if (q := runner.modularity(x.partition.labels)) > 1e-9}
    levels, test = list(scores), None
    is_testable = has_cycle(working.graph) and not working.clustered_by
    if levels and best_of(levels).bits_saved > 0:
        chosen = best_of(levels)
    else:
        if is_testable:
            test = shuffle_test(working.graph, runner.baseline, _seeds(settings, SHUFFLING), tick)
        chosen, levels = _without_bits(runner, scores, test)
    report(1.0)
    return Recommendation(
        graph=graph,
        settings=settings,
        levels=_distinct(levels, chosen),
        level=chosen,
        has_structure=chosen.candidate != COMPONENTS if is_testable else None,
        summary=summarise(working, chosen, test),
        notices=working.notices,
        _working=working,
        _runner=runner,
    )


def searched_graph(found: Recommendation) -> Graph:
    """Undirected, and thinned if the search was."""
    return found._working.graph


def tie_strengths(found: Recommendation) -> tuple[Floats, str]:
    """For each edge of `searched_graph`, its own weight if that was used, or else RNBRW's."""
    graph, unit, walked = found._working.graph, found._working.weight_unit, found._runner.weighted
    if unit and graph.input_weights is not None:
        return graph.input_weights * unit, "weight"
    return np.zeros(graph.m) if walked is None else 2 * walked / walked.mean(), "RNBRW weight"


def _seeds(settings: RecommendationSettings, purpose: int) -> Iterator[int]:
    generator = np.random.default_rng([settings.seed, purpose])
    while True:
        yield int(generator.integers(MAX_SEED))


def _runner(graph: Graph, settings: RecommendationSettings, walking: Execution | None) -> Leiden:
    floor = DEFAULTS["floor"]
    baseline = weighted = Pairs(graph.edges, graph.input_weights).floored(floor).weights
    if walking:
        credit = run_walks(graph, WalkSettings(seed=settings.seed, credit="cycle"), walking).weights
        if credit.any():
            credit = np.maximum(credit, floor * credit.mean())
            weighted = credit if baseline is None else credit * baseline
    return Leiden(graph, baseline, weighted)


def _without_bits(
    runner: Leiden, modularities: dict[Level, float], test: ShuffleTest | None
) -> tuple[Level, list[Level]]:
    """The choice when no level saves bits, and the levels to offer with it.

    The fewer communities, the fewer bits are lost. So if there may be something to find, look only
    among levels that are at least half as modular as any.
    """
    graph, levels = runner.graph, list(modularities)
    modular = [x for x in levels if modularities[x] >= max(modularities.values()) / 2]
    if modular and (test is None or test.is_passed):
        # The bits know nothing of structure that lies in the weights alone.
        by_weights = max(modular, key=modularities.__getitem__)
        chosen = by_weights if test and test.used_weights else best_of(modular)
        return chosen, levels[levels.index(modular[0]) :]
    whole = runner.level(by_size(components(graph.n, graph.edges)), 0.0, COMPONENTS)
    return whole, [whole, *levels]


def _distinct(levels: list[Level], chosen: Level) -> tuple[Level, ...]:
    """Going out from the chosen one, the levels with ever fewer and with ever more communities."""
    kept, place = [chosen], levels.index(chosen)
    for level in reversed(levels[:place]):
        if len(level.partition.sizes) < len(kept[0].partition.sizes):
            kept.insert(0, level)
    for level in levels[place + 1 :]:
        if len(kept[-1].partition.sizes) < len(level.partition.sizes):
            kept.append(level)
    return tuple(kept)
