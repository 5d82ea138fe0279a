"""A recommendation in an analyst's words, which claim no more than the evidence."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from rnbrw_core.communities.partition import aside_counts
from rnbrw_core.recommendation import candidates
from rnbrw_core.recommendation.candidates import Candidate, Trial
from rnbrw_core.recommendation.evidence import BRANCHES, FOREST, Evidence
from rnbrw_core.recommendation.shuffle_test import DEVIATIONS_NEEDED, WEAK_FROM
from rnbrw_core.recommendation.working_graph import WorkingGraph
from rnbrw_core.settings import RecommendationSettings
from rnbrw_core.wording import counted, listed

STRONG_BITS_EACH, STRONG_BITS_IN_ALL = 0.1, 20
NOTICEABLE_BITS = 0.005
RANDOM = "if the same nodes were linked at random"
ALSO_PASS = "though that is also true of a grid or a road map"
COMPARISON = (
    "The test compares the network with random ones in which each node has as many edges. It "
    "shows that the edges are clustered, and not that the communities mean anything: a grid, a "
    "road map or the nearest neighbours in one blob of points pass it too."
)
WEAK = (
    "The evidence for these communities is weak: the network is only a little more clustered than "
    f"{RANDOM}, and chance alone sometimes does as much."
)
CAN_MISS = "In so small a network, the test can miss real groups."
FEW_NODES = 100
"""With fewer, the test often fails on a graph that has groups."""
NO_EDGES = "There is nothing to find: no edge has a positive weight, so every node stands alone."


@dataclass(frozen=True, eq=False)
class Findings:
    """All that the words are drawn from."""

    working: WorkingGraph
    settings: RecommendationSettings
    evidence: Evidence
    levels: Sequence[Candidate]
    recommended: int
    broad: int | None
    fine: int | None
    trial: Trial
    groups: np.ndarray
    """The known group of each node, or -1."""

    def count_at(self, place: int) -> int:
        """The communities of a level. A known group that lies wholly aside is one."""
        searched_groups = self.groups[: self.working.n].max()
        return self.levels[place].count + int(self.groups.max() - searched_groups)

    def summary(self, place: int) -> str:
        """What the level is, how far to trust it, and which other views there are."""
        if self.levels[place].origin == candidates.COMPONENTS and not self.evidence.has_structure:
            return self._nothing(place)
        sentences = [self._lead(place), self._trust(self.levels[place])]
        if self.evidence.is_two_mode:
            sentences.append("The network is two-mode, so a community holds both kinds of node.")
        if place == self.recommended:
            sentences.append(self._other_views())
        return " ".join(filter(None, sentences))

    def details(self, place: int) -> str:
        """The numbers behind the summary, and what RNBRW added."""
        level, test = self.levels[place], self.evidence.test
        what = "the edges" if self.working.pairs.weights is None else "the search's edge weight"
        verb, sentences = "shorten" if level.bits >= 0 else "lengthen", []
        if level.count > 1:
            sentences.append(
                f"These communities hold {level.inside:.0%} of {what}, where chance would put "
                f"{level.expected:.0%}. They {verb} the description of the network by "
                f"{_bits(abs(level.bits))} for each edge."
            )
        if test:
            sentences.append(
                f"The network's modularity{' with its weights' if test.used_weights else ''} is "
                f"{test.modularity:.2f}, against {fmean(test.shuffled):.2f} for random ones. That "
                f"is a lead of {test.deviations:z.1f} standard deviations, where "
                f"{DEVIATIONS_NEEDED:g} are needed"
                + ("." if test.is_passed else f", and {WEAK_FROM:g} count as weak evidence.")
            )
        if self.evidence.has_structure:
            sentences.append(COMPARISON)
        return " ".join([*sentences, self._what_rnbrw_added()])

    def _lead(self, place: int) -> str:
        found = counted(self.count_at(place), "community", "communities")
        if place != self.recommended:
            name = {self.broad: "broad view", self.fine: "fine view"}.get(place, "level")
            chosen = "that you asked for" if self._request() else "recommended"
            return (
                f"This {name} has {found}{self._aside()}, "
                f"against the {self.count_at(self.recommended):,} {chosen}."
            )
        return f"Found {found}{self._request()}{self._aside()}."

    def _request(self) -> str:
        parts = []
        if (self.settings.min_size or 1) > 1:
            parts.append(f" of at least {self.settings.min_size:,} nodes")
        if known := int((self.groups >= 0).sum()):
            parts.append(f" around your {counted(known, 'known node')}")
        return "".join(parts) or (", as you asked" if self.settings.communities else "")

    def _aside(self) -> str:
        parts = aside_counts(np.bincount(self.working.unplaced(self.groups)[1]))
        return f", beside {listed(parts)}" if parts else ""

    def _trust(self, level: Candidate) -> str:
        cause = self.evidence.untestable
        if level.count == 1:
            return ""
        if level.inside > 1 - 1e-6 and level.origin != candidates.STEERED:
            return "They are simply the network's separate pieces, which no edge joins."
        if cause == FOREST:
            return "The network is a forest, which can always be cut into pieces: no test applies."
        if cause == BRANCHES:
            return (
                "Much of the network is tree-like, and such a network can always be cut into "
                "pieces, so no test can say that they are real."
            )
        if cause:
            return f"{cause} makes clusters by itself, so no test can say that they are real."
        if self.evidence.has_structure is None:
            return WEAK
        if not self.evidence.has_structure:
            return f"Do not rely on them: they are no clearer than {RANDOM}."
        if level.bits <= 0 or self.evidence.test:
            return (
                f"Take their borders as a suggestion. The network is more clustered than {RANDOM}, "
                f"{ALSO_PASS}."
            )
        in_all = level.bits * len(self.working.pairs.edges)
        is_strong = level.bits >= STRONG_BITS_EACH and in_all >= STRONG_BITS_IN_ALL
        return f"They are {'much' if is_strong else 'a little'} clearer than {RANDOM}, {ALSO_PASS}."

    def _other_views(self) -> str:
        views = [
            f"a {name} view with {self.count_at(place):,}"
            for name, place in (("broad", self.broad), ("fine", self.fine))
            if place is not None
        ]
        return f"There is also {listed(views)}." if views else ""

    def _nothing(self, place: int) -> str:
        n, m, count = self.working.n, len(self.working.pairs.edges), self.count_at(place)
        left = f"{counted(count, 'community', 'communities')}{self._aside()}"
        if 2 * m == n * (n - 1):
            return f"There is nothing to divide: every pair of nodes is linked, which makes {left}."
        first = f"There is nothing to find{' but the separate pieces' if count > 1 else ''}"
        if self.evidence.test:
            said = f"{first}: the network is no more clustered than {RANDOM}. That leaves {left}."
            return f"{said} {CAN_MISS}" if n < FEW_NODES else said
        return f"{first}: no group of nodes keeps to itself. That leaves {left}."

    def _what_rnbrw_added(self) -> str:
        plain, *with_rnbrw = self.trial
        gain = max(candidate.bits for candidate in with_rnbrw) - plain.bits
        if gain < NOTICEABLE_BITS or not self.evidence.has_structure:
            return "RNBRW's weights added nothing that the search could measure."
        return f"With RNBRW's weights, the search saved {_bits(gain)} more for each edge."


def _bits(bits: float) -> str:
    return f"{bits:.{2 if bits >= 0.01 else 4}f} bits"
