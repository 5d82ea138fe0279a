"""What `recommend` returns."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from rnbrw_core.arrays import Floats, frozen
from rnbrw_core.communities.partition import Partition, largest_communities
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.display import card
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph
from rnbrw_core.graph.frames import DataFrame
from rnbrw_core.recommendation.candidates import CARRIED, STEERED, Searcher
from rnbrw_core.recommendation.confidence import RERUNS, node_confidence
from rnbrw_core.recommendation.summary import WEAK
from rnbrw_core.recommendation.thread_pool import SearchPool
from rnbrw_core.recommendation.working_graph import WorkingGraph
from rnbrw_core.runtime.progress import Progress
from rnbrw_core.settings import RecommendationSettings


@dataclass(frozen=True, eq=False)
class Level:
    """One scale of a recommendation. Each community lies within one of every coarser level.

    Attributes
    ----------
    partition : Partition
        Of all nodes. Each lone node and each small separate piece is a community in it.
    count : int
        The number of communities, without those.
    summary : str
        What the level is and how far to trust it, in a few plain sentences.
    details : str
        The numbers behind the summary, and what RNBRW added.
    resolution : float
    bits_saved : float
        For each edge that was searched.
    candidate : {"plain", "weighted", "seeded", "merged", "split", "steered", "components"}
        What made it: Leiden without RNBRW; Leiden with it; Leiden without it, started from the
        second; a finer level merged; a coarser one divided; your request; or the components. In a
        project that was given newer data, it is "carried".
    """

    partition: Partition
    resolution: float
    bits_saved: float
    candidate: str
    count: int
    summary: str = field(repr=False)
    details: str = field(repr=False)


@dataclass(frozen=True, eq=False)
class SearchState:
    """What a recommendation keeps of its search, to run it again and to describe its levels."""

    working: WorkingGraph
    threads: int | None = None
    searcher: Searcher | None = None
    """None if no edge was left to search."""
    credit: Floats | None = None
    """RNBRW's weight of each searched edge."""
    confidences: dict[int, Floats] = field(default_factory=dict)
    """Those that have been computed, by the level's place."""


@dataclass(frozen=True, eq=False, repr=False)
class Recommendation:
    """One partition to believe, the evidence for it, and the other scales of the graph.

    Attributes
    ----------
    summary, details : str
        Those of `level`: a few plain sentences, and the numbers behind them.
    partition : Partition
        Every community is connected, unless known nodes hold it together.
    resolution, bits_saved : float
        Those of `level`. The resolution is 0 if there is nothing to find.
    levels : tuple of Level
        From coarse to fine, and nested.
    level : Level
        The recommended one of them, which meets any steering.
    broad, fine : Level or None
        A coarser and a finer view, where the graph has them.
    has_structure : bool or None
        Whether the graph is more clustered than random ones of the same degrees. None if the
        evidence is weak, for a forest, and after thinning or projection, which make clusters by
        themselves. The summary says which.
    confidence : ndarray
        For each node, the share of 12 reruns that keep it with most of its community. It is
        computed when first asked for.
    graph : Graph
    settings : RecommendationSettings
    known : mapping
        The group of each node that was given as known.
    notices : tuple of str
    """

    graph: Graph
    settings: RecommendationSettings
    known: Mapping[Hashable, Hashable]
    levels: tuple[Level, ...]
    level: Level
    broad: Level | None
    fine: Level | None
    has_structure: bool | None
    notices: tuple[str, ...]
    _search: SearchState

    def __str__(self) -> str:
        return self.summary

    def __repr__(self) -> str:
        return f"<Recommendation: {self.summary.partition('. ')[0].rstrip('.')}>"

    def _repr_html_(self) -> str:
        notes, count = [self.summary, *self.notices], len(self.partition.sizes)
        return card("Recommendation", notes, largest_communities(self.partition), count)

    def to_pandas(self) -> DataFrame:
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
    def summary(self) -> str:
        return self.level.summary

    @property
    def details(self) -> str:
        return self.level.details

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
        """Each node's confidence at any level. It is 1 for a node that is known or set aside.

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
        confidences, place = self._search.confidences, self.levels.index(level)
        if place not in confidences:
            confidences[place] = frozen(self._rerun(level, progress or (lambda share: None)))
        return confidences[place]

    def _rerun(self, level: Level, progress: Progress) -> Floats:
        working, threads = self._search.working, self._search.threads
        confidence, searched = np.ones(self.graph.n), working.nodes[: working.n]
        if searcher := self._search.searcher:
            labels = level.partition.labels[searched]
            is_steered = self.level.candidate in (STEERED, CARRIED)
            with SearchPool(threads, searcher.m, lambda n: progress(n / RERUNS)) as pool:
                shares = node_confidence(searcher, labels, level.resolution, is_steered, pool)
            confidence[searched] = shares
        if self.known:
            confidence[[name in self.known for name in self.graph.names]] = 1
        return confidence


def search_of(found: Recommendation) -> SearchState:
    return found._search


def has_weak_evidence(found: Recommendation) -> bool:
    """`has_structure` is None where no test applies too, and only the summary tells them apart."""
    return WEAK in found.summary


def with_levels(found: Recommendation, levels: tuple[Level, ...], level: Level) -> Recommendation:
    """The same search with other levels, which have no views and no confidences yet."""
    search = replace(found._search, confidences={})
    return replace(found, levels=levels, level=level, broad=None, fine=None, _search=search)


def searched_edges(found: Recommendation) -> tuple[Pairs, str]:
    """The undirected edges that counted, with their own weights or else RNBRW's; and which."""
    working, credit = found._search.working, found._search.credit
    if working.kept.weights is not None:
        return working.kept, "weight"
    credit = np.zeros(len(working.pairs.edges)) if credit is None else credit
    return working.users_pairs(credit, 0.0), "RNBRW weight"
