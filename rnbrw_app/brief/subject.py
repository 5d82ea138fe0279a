"""The level and the attribute that a brief is about, and the counts that its parts share."""

import re
from functools import cached_property

import numpy as np

from rnbrw_core.arrays import Ints
from rnbrw_core.communities.partition import set_aside
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.descriptions.attributes import FOLLOWED_AMI, PREFIX, NodeAttribute
from rnbrw_core.descriptions.description import basis_of
from rnbrw_core.descriptions.links import bridges_of, links_of
from rnbrw_core.descriptions.mixing import counted_edges
from rnbrw_core.descriptions.naming import BY_LEADERS, short_name, value_name
from rnbrw_core.formats.assembly import shown_names
from rnbrw_core.projects.model.state import ProjectState
from rnbrw_core.recommendation.scales import MOST_AT_A_GLANCE, broad_depth

BROKERS = 5
LEAST_ABSORBED = 0.1
"""Broad groups mean something only if they enclose this share of the ties between finer ones."""
NUMBERED = re.compile(r"Nodes? (\d+)(, \d+)*$")
"""Our name for a community of numbered nodes, which is jargon to this reader."""


class Subject:
    def __init__(self, project: ProjectState) -> None:
        self.project, self.graph, self.depth = project, project.context.graph, _depth_of(project)
        self.described = project.description(self.depth)
        self.reasons, self.sizes = basis_of(self.described).reasons, self.described.partition.sizes
        self.names = [
            NUMBERED.sub(r"Around No. \1", name) if reason == BY_LEADERS else name
            for name, reason in zip(self.described.names, self.reasons, strict=True)
        ]
        self.labels, self.ties = self.described.partition.labels, counted_edges(self.described)
        self.groups = groups_at(project, self.depth)
        self.links = links_of(self.ties, self.labels)
        self.bridges = bridges_of(self.ties, self.labels)
        self.ties_between = int(self.links.leaving.sum()) // 2

    @cached_property
    def linked(self) -> list[tuple[int, int, int]]:
        """Each two groups that share ties, and how many, from the most down."""
        between = Pairs(self.ties, None).between(self.labels)
        rows = np.column_stack([np.sort(between.edges), np.asarray(between.weights, np.int64)])
        return list(map(tuple, rows[np.lexsort((rows[:, 1], rows[:, 0], -rows[:, 2]))].tolist()))

    @cached_property
    def brokers(self) -> Ints:
        """The first few by bridge score, of the members with a tie to another group."""
        participation, _, leaving = self.bridges
        ranked = np.lexsort((-leaving, -participation * leaving))
        return ranked[: min(BROKERS, np.count_nonzero(leaving))]

    @cached_property
    def attribute(self) -> NodeAttribute | None:
        """The org chart: what the user has coloured by, or else what the groups follow most."""
        grouping = [x for x in basis_of(self.described).attributes if x.ami is not None]
        chosen = (x for x in grouping if x.title == self.project.figure.colour)
        return next(chosen, None) or next((x for x in grouping if not x.is_computed), None)

    @property
    def has_misfits(self) -> bool:
        """Against an attribute that has nothing to do with the ties, a misfit means nothing."""
        if not (attribute := self.attribute):
            return False
        return (attribute.ami or 0) >= FOLLOWED_AMI or attribute.title == self.project.figure.colour

    @cached_property
    def values(self) -> list[str]:
        """The name of each of the attribute's groups."""
        if not (attribute := self.attribute):
            return []
        if attribute.numbers is None:
            return [value_name(attribute, value) for value in attribute.values]
        return [f"{attribute.heading} {span}" for span in attribute.group_names]

    @cached_property
    def _member_names(self) -> list[str]:
        is_qualified = any(x.title == PREFIX for x in self.project.context.attributes)
        return [short_name(name, is_qualified) for name in shown_names(self.graph)]

    def member(self, node: int) -> str:
        """A bare number would be read as a count."""
        name = self._member_names[node]
        return f"No. {name}" if name.isdecimal() else name


def groups_at(project: ProjectState, depth: int) -> Ints:
    """The communities that are more than a lone node or a small piece, from the largest down."""
    return np.flatnonzero(~set_aside(project.partition(depth)))


def _depth_of(project: ProjectState) -> int:
    """The broad level stands in for a crowded one, unless that would hide the user's own work."""
    depth, broad = project.depth, broad_depth(project.found, project.depth)
    if broad is None or len(groups_at(project, depth)) <= MOST_AT_A_GLANCE:
        return depth
    is_chosen, is_named = project.record.display.level is not None, project.tree.names_at(depth)[0]
    is_regrouped = project.is_edited(depth) and not project.is_edited(broad)
    sides = (project.tree.labels(x)[project.context.pairs.edges].T for x in (depth, broad))
    crossing, still_crossing = (np.count_nonzero(first != second) for first, second in sides)
    is_arbitrary = still_crossing > (1 - LEAST_ABSORBED) * crossing
    return depth if is_chosen or is_named or is_regrouped or is_arbitrary else broad
