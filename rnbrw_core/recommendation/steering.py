"""A partition that meets what the user asked for, or the reason why there is none."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rnbrw_core.arrays import Ints, Values, group_numbers
from rnbrw_core.communities.partition import is_same_division
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.errors import InputError
from rnbrw_core.graph.structure import components
from rnbrw_core.messages import option
from rnbrw_core.recommendation.candidates import COARSEST, STEERED, Candidate, Searcher
from rnbrw_core.recommendation.following import group_scores, nearest_group
from rnbrw_core.recommendation.leiden import LABEL, without_small
from rnbrw_core.recommendation.merging import merged_down
from rnbrw_core.recommendation.nesting import split
from rnbrw_core.recommendation.thread_pool import SearchPool
from rnbrw_core.recommendation.working_graph import SMALLEST_COMMUNITY, WorkingGraph
from rnbrw_core.settings import RecommendationSettings
from rnbrw_core.wording import counted

MOST_SCORES = 20_000_000
"""With more nodes × groups than this, each node simply follows its nearest known node."""
CROSSING_LENGTH = 10.0
"""For that, an edge between two communities is so many times as long as one inside."""
ABSENT_GROUP = 0.3
"""How much a group counts in a community that has none of its known nodes, if all must join."""
FURTHER_SPLITS = 16


def check_request(working: WorkingGraph, settings: RecommendationSettings, groups: Ints) -> None:
    """Refuse, before any search, what no partition could meet."""
    if (wanted := settings.communities) is None:
        return
    asked, group_count = counted(wanted, "community", "communities"), groups.max() + 1
    if wanted < group_count:
        raise InputError(
            f"The known nodes are in {group_count:,} groups, which cannot make only {asked}. "
            f"Raise {option('communities')}, or leave it out."
        )
    if wanted == group_count:
        return
    sizes = np.bincount(components(working.n, working.pairs.edges))
    if wanted < len(sizes) and not group_count:
        raise InputError(
            f"The graph is in {len(sizes):,} large pieces that no edge joins, so it cannot make "
            f"only {asked}. Raise {option('communities')}, or use "
            f"{option('largest_component', True)}."
        )
    smallest = max(settings.min_size or 2, 2)
    if wanted > (most := int(np.maximum(sizes // smallest, 1).sum()) + group_count):
        raise InputError(
            f"{counted(working.n, 'linked node')} cannot make {asked} of {smallest:,} or more. "
            f"Lower {option('communities')} to {most:,} or fewer."
        )


def unreached_notices(
    working: WorkingGraph, settings: RecommendationSettings, groups: Ints
) -> list[str]:
    """Why there are more communities than the known groups that were asked for."""
    if settings.communities != groups.max() + 1:
        return []
    component = components(working.n, working.pairs.edges)
    count = int((~np.isin(component, component[groups[: working.n] >= 0])).sum())
    notice = f"{count:,} nodes cannot be reached from any known node, and keep their communities."
    return [notice] if count else []


@dataclass(eq=False)
class Steering:
    """`groups` has each node's known group or -1, with those set aside at the end."""

    working: WorkingGraph
    searcher: Searcher
    settings: RecommendationSettings
    groups: Ints
    candidates: Sequence[Candidate]
    pool: SearchPool

    def steered(self, levels: Sequence[Candidate], recommended: Candidate) -> Candidate:
        """The recommended level itself, if it already meets the request."""
        wanted = self.settings.communities
        if wanted is None or wanted == self.groups.max() + 1:
            source, labels = recommended, self._fitted(recommended, to_all=wanted is not None)
            if labels is None:
                raise self._too_small()
        else:
            source, labels = self._exactly(wanted, levels)
        if is_same_division(labels, recommended.labels):
            return recommended
        origin = source.origin if is_same_division(labels, source.labels) else STEERED
        return self.searcher.scored(labels, max(source.resolution, COARSEST), origin)

    @property
    def _known(self) -> Ints:
        return self.groups[: self.working.n]

    def _exactly(self, wanted: int, levels: Sequence[Candidate]) -> tuple[Candidate, Values]:
        """Merge down from the coarsest level that has enough communities."""
        count = wanted - int(self.groups.max() - self._known.max())  # less groups that lie aside
        reached = set()
        for source in self._ever_finer(levels):
            if (labels := self._fitted(source)) is None:
                continue
            graph, groups = self.searcher.plain, self._groups_of(labels)
            labels = merged_down(graph, labels, count, source.resolution, groups)
            if labels.max() + 1 == count:
                return source, labels
            reached.add(int(labels.max()) + 1 + wanted - count)
        if not reached:
            raise self._too_small()
        nearest = min(reached, key=lambda each: abs(each - wanted))
        cause = "no edge joins the rest" if nearest > wanted else "the rest would be too small"
        raise InputError(
            f"The search found no way to make {counted(wanted, 'community', 'communities')}. The "
            f"nearest is {nearest:,}, because {cause}. Change {option('communities')}"
            + (f" or {option('min_size')}." if self.settings.min_size else ".")
        )

    def _ever_finer(self, levels: Sequence[Candidate]) -> Iterator[Candidate]:
        yield from levels
        for smallest in (SMALLEST_COMMUNITY, 2):
            level = levels[-1]
            for _ in range(FURTHER_SPLITS):
                resolution = 2 * max(level.resolution, COARSEST)
                yield (level := split(self.searcher, level, resolution, smallest, self.pool))
        yield from self.candidates

    def _fitted(self, level: Candidate, *, to_all: bool = False) -> Values | None:
        """With the known nodes in place and no community too small. None if that cannot be."""
        labels, smallest = level.labels, self.settings.min_size or 1
        if self._known.max() >= 0:
            labels = self._following(labels, to_all)
        if np.bincount(labels).min() >= smallest:
            return labels
        graph = self.searcher.plain
        labels = without_small(graph, labels, smallest, level.resolution, self._groups_of(labels))
        has_neighbour = np.diff(graph.contracted(labels).offsets) > 0
        return None if (has_neighbour & (np.bincount(labels) < smallest)).any() else labels

    def _following(self, labels: Values, to_all: bool) -> Values:
        """A community with known nodes goes to their groups. With `to_all`, so does every node."""
        known, edges = self._known, self.working.pairs.edges
        count = known.max() + 1
        lengths = np.where(np.equal(*labels[edges].T), 1.0, CROSSING_LENGTH)
        usable = slice(None) if to_all else lengths == 1
        followed = nearest_group(Pairs(edges[usable], lengths[usable]), known)
        if (scores := self._scores) is not None:
            is_present = np.zeros((labels.max() + 1, count), np.float32)
            is_present[labels[known >= 0], known[known >= 0]] = 1
            scores = scores * (is_present + (ABSENT_GROUP if to_all else 0))[labels]
            followed = np.where(scores.any(axis=1), scores.argmax(axis=1), followed)
        return group_numbers(np.where(followed < 0, count + labels, followed))[0].astype(LABEL)

    @cached_property
    def _scores(self) -> Values | None:
        if self.working.n * (self._known.max() + 1) > MOST_SCORES:
            return None
        return group_scores(self.searcher.plain, self._known, self.candidates, self.pool.check)

    def _groups_of(self, labels: Values) -> Ints:
        """The known group of each community, or -1."""
        groups = np.full(labels.max() + 1, -1)
        groups[labels[self._known >= 0]] = self._known[self._known >= 0]
        return groups

    def _too_small(self) -> InputError:
        return InputError(
            f"A known group has fewer than {self.settings.min_size:,} nodes with those that follow "
            f"it, and borders only on other groups. Lower {option('min_size')}, or give more of "
            "its members."
        )
