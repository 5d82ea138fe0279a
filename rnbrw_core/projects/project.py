"""A project as Python callers see it."""

import os
from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np

from rnbrw_core.communities.partition import Partition, count_line
from rnbrw_core.descriptions.centrality import centralities, sampling_notes
from rnbrw_core.descriptions.description import Description, with_basis
from rnbrw_core.errors import InputError, whole_number
from rnbrw_core.formats import atomic_write
from rnbrw_core.formats.faults import error_context
from rnbrw_core.formats.files import File, read_file
from rnbrw_core.formats.project.archive import ProjectArchive
from rnbrw_core.formats.source import decode
from rnbrw_core.graph import Graph
from rnbrw_core.graph.notices import applicable_notices
from rnbrw_core.inputs import GraphLike, as_graph, is_file, warn
from rnbrw_core.projects.edits.tree import CommunityKey
from rnbrw_core.projects.model import editing
from rnbrw_core.projects.model.changes import Changes
from rnbrw_core.projects.model.commands import Command, NewerData, Show
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.history import UndoHistory
from rnbrw_core.projects.model.record import Record
from rnbrw_core.projects.model.state import ProjectState
from rnbrw_core.projects.results import (
    answer_at_hand,
    graph_of,
    state_of,
    with_search_result,
    without_earlier_data,
)
from rnbrw_core.projects.storage.project_file import history_in, project_bytes
from rnbrw_core.recommendation.result import Recommendation
from rnbrw_core.wording import a_few, counted, quoted

Community = int | str
"""Its number in the project's partition, or its name."""


@dataclass(frozen=True, eq=False, repr=False)
class Project:
    """A network, its recommended partition and your edits. Each method returns a new project.

    Make one with `Project.of` or `open_project`. A community is given by its number in `partition`
    or by its name. Numbers go from the largest community down, so they can change with an edit.

    Attributes
    ----------
    title : str
    data, graph : Graph
        Before and after any preparing steps.
    recommendation : Recommendation
        As it stood before the edits.
    partition : Partition
        With the edits, at the project's level.
    names : list of str
        Of each community: yours, or else ours.
    placed : list
        The nodes that you have moved.
    notices : list of str
        Your names and placements that have no home in this answer. They are kept.
    summary : str
        What the partition is. After an edit, it says how the score changed.
    edits : list of str
        What can be undone, from the first step to the last.
    changes : Changes or None
        Since the earlier data, if the project was made by `with_data`.

    Examples
    --------
    >>> from rnbrw_core import recommend, ring_of_cliques
    >>> project = Project.of(recommend(ring_of_cliques(cliques=6, size=5)))
    >>> project = project.rename(0, "North").move([5], to="North")
    >>> project.names[0], project.partition.sizes.tolist(), project.undo().placed
    ('North', [6, 5, 5, 5, 5, 4], [])
    """

    _history: UndoHistory

    @cached_property
    def _state(self) -> ProjectState:
        return state_of(self._history.record)

    def __repr__(self) -> str:
        edits = counted(self._history.position, "edit")
        return f"<Project {quoted(self.title)}: {count_line(self.partition)}, {edits}>"

    @staticmethod
    def of(recommendation: Recommendation, title: str = "Network") -> "Project":
        """Begin a project.

        Parameters
        ----------
        recommendation : Recommendation
        title : str, default "Network"

        Returns
        -------
        Project
        """
        _require_recommendation(recommendation)
        record = Record(GraphSource.of(recommendation.graph, str(title)))
        return Project(UndoHistory.of(record)).with_recommendation(recommendation)

    @property
    def title(self) -> str:
        return self._history.record.title

    @property
    def data(self) -> Graph:
        return self._history.record.source.graph

    @property
    def graph(self) -> Graph:
        record = self._history.record
        return answer.context.graph if (answer := answer_at_hand(record)) else graph_of(record)

    @property
    def recommendation(self) -> Recommendation:
        return self._state.found

    @property
    def partition(self) -> Partition:
        return self._state.partition(self._state.depth)

    @property
    def names(self) -> list[str]:
        return self._state.description(self._state.depth).names

    @property
    def placed(self) -> list[Hashable]:
        return list(self._state.context.names(np.flatnonzero(self._state.tree.placed)))

    @property
    def summary(self) -> str:
        return self._state.summary_and_details(self._state.depth)[0]

    @property
    def edits(self) -> list[str]:
        return self._history.titles

    @property
    def notices(self) -> list[str]:
        return self._state.notices

    @property
    def changes(self) -> Changes | None:
        return self._state.changes

    def describe(self, *, measures: Iterable[str] = ()) -> Description:
        """The facts about the edited partition, with your names.

        Parameters
        ----------
        measures : iterable of {"betweenness", "closeness", "pagerank", "clustering"}, optional
            As in `describe`.

        Returns
        -------
        Description
            A placed node has the confidence 1, and one that followed has NaN.
        """
        state = self._state
        state.found.confidence_at(state.level(state.depth))
        measured = centralities(self.graph, measures)
        warn(sampling_notes(self.graph, measured))
        return with_basis(state.description(state.depth), centralities=measured)

    def at_level(self, level: int) -> "Project":
        """Show, and edit, another level.

        Parameters
        ----------
        level : int
            Its place in `recommendation.levels`, from 0 for the coarsest.

        Returns
        -------
        Project
        """
        last = len(self.recommendation.levels) - 1
        return self._apply(Show({"level": whole_number("the level", level, 0, last), "inside": ()}))

    def move(self, nodes: Iterable[Hashable], to: Community | None = None) -> "Project":
        """Place nodes in a community. They stay there whatever the search or newer data says.

        Parameters
        ----------
        nodes : iterable of nodes
        to : int or str, optional
            By default they make a new community.

        Returns
        -------
        Project
        """
        state, names = self._state, _some_nodes(nodes, "move")
        if lacking := [name for name in names if state.context.number_of(name) < 0]:
            raise InputError(f"The graph has no node {a_few(map(quoted, lacking), len(lacking))}.")
        target = None if to is None else self._key(to)
        numbers = np.unique(state.context.nodes(names))
        return self._apply(editing.move(state, state.depth, numbers, target))

    def release(self, nodes: Iterable[Hashable]) -> "Project":
        """Take back the placements of some nodes, and keep every other edit.

        Parameters
        ----------
        nodes : iterable of nodes

        Returns
        -------
        Project
        """
        return self._apply(editing.release(self._state, _some_nodes(nodes, "release")))

    def merge(self, first: Community, second: Community) -> "Project":
        """Make one community of two. It keeps your name for the first, or else for the second.

        Parameters
        ----------
        first, second : int or str

        Returns
        -------
        Project
        """
        return self._apply(editing.merge(self._state, [self._key(first), self._key(second)]))

    def split(self, community: Community) -> "Project":
        """Divide a community into the communities within it, or into those that you merged.

        Parameters
        ----------
        community : int or str

        Returns
        -------
        Project

        Raises
        ------
        InputError
            If it has no parts, as a clique has none.
        """
        return self._apply(editing.split(self._state, self._key(community)))

    def rename(self, community: Community, name: str) -> "Project":
        """Name a community.

        Parameters
        ----------
        community : int or str
        name : str
            Of up to 120 characters. An empty one brings ours back.

        Returns
        -------
        Project
        """
        return self._apply(editing.rename(self._state, self._key(community), name))

    def follow(self) -> "Project":
        """Search again with the placed nodes as known, and move the nodes that follow them.

        Returns
        -------
        Project
        """
        return self._apply(editing.follow(self._state, self._state.depth))

    def undo(self) -> "Project":
        """Take back the last edit, if there is one.

        Returns
        -------
        Project
        """
        return Project(self._history.undo())

    def redo(self) -> "Project":
        """Make the last undone edit again, if there is one.

        Returns
        -------
        Project
        """
        return Project(self._history.redo())

    def with_recommendation(self, recommendation: Recommendation) -> "Project":
        """Apply the same edits to another search, such as one with another seed.

        Parameters
        ----------
        recommendation : Recommendation

        Returns
        -------
        Project
        """
        _require_recommendation(recommendation)
        return Project(with_search_result(self._history, recommendation, self.graph))

    def with_data(self, graph: GraphLike, title: str | None = None) -> "Project":
        """Carry the communities, names and placements over to newer data.

        A file is read as the project's own was. The nodes' attributes, the known communities, the
        preparing steps and the steering carry over too. A node moves, or a community splits or
        merges, only where the new edges call for it and the old ones did not.

        Parameters
        ----------
        graph : Graph, or anything that `find_communities` takes
        title : str, optional
            By default that of this project.

        Returns
        -------
        Project
            Its `changes` say what happened.

        Raises
        ------
        InputError
            If the two have no node in common, or the file lacks a column that was chosen.
        """
        uses: dict[str, Any] = {"has_weights": True, "joins_arcs": True}
        given = read_file(graph) if is_file(graph) else as_graph(graph, **uses)
        history = self._history.apply(NewerData(given, self.title if title is None else str(title)))
        if is_file(graph):
            warn(applicable_notices(history.record.source.graph.notices, **uses))
        return Project(without_earlier_data(history))

    def save(
        self,
        path: str | os.PathLike[str],
        *,
        leave_out: Iterable[str] = (),
        originals: bool = False,
    ) -> None:
        """Write the project file, whole or not at all.

        It holds the graph with all its attributes, the settings, the answer and your edits.

        Parameters
        ----------
        path : path
            By custom it ends in .rnbrw.
        leave_out : iterable of str, optional
            Attributes of the nodes or the edges, or "known communities". The file then has your
            edits as they stand, with nothing to undo.
        originals : bool, default False
            Also hold the files that were read, so that the app can read them in another way. A
            project has them if it was saved with them, or if `with_data` was given a file.
        """
        columns = [leave_out] if isinstance(leave_out, str) else list(leave_out)
        state_of(self._history.record)  # so that the file opens with no search
        content = project_bytes(self._history, columns, originals)
        with atomic_write(path) as stream:
            stream.write(content)

    def _apply(self, command: Command) -> "Project":
        return Project(self._history.apply(command))

    def _key(self, community: Community) -> CommunityKey:
        state, names = self._state, self.names
        if isinstance(community, str):
            if names.count(community) != 1:
                how_many = "Several communities are" if community in names else "No community is"
                raise InputError(
                    f"{how_many} named {quoted(community)}. The names are "
                    f"{a_few(map(quoted, names), len(names))}."
                )
            community = names.index(community)
        label = whole_number("the community", community, 0, len(names) - 1)
        return CommunityKey(state.depth, int(state.tree.ids_by_size(state.depth)[label]))


def history_of(project: Project) -> UndoHistory:
    return project._history


def open_project(source: File) -> Project:
    """Open a project file, with its partition as it stood.

    No search is run, unless the project was saved before it had an answer.

    Parameters
    ----------
    source : path or open file

    Returns
    -------
    Project

    Raises
    ------
    InputError
        If the file is damaged, too large, or from a newer release.
    """
    content = decode(read_file(source))
    with error_context(content.name):
        archive = ProjectArchive(content.data)
        return Project(history_in(archive))


def _require_recommendation(given: object) -> None:
    if not isinstance(given, Recommendation):
        raise InputError("A project takes what `recommend` returns.")


def _some_nodes(nodes: Iterable[Hashable], verb: str) -> list[Hashable]:
    names: list[Hashable] = [nodes] if isinstance(nodes, str | Integral) else list(nodes)
    if not names:
        raise InputError(f"Give at least one node to {verb}.")
    return names
