"""Random edits, undos, saves and reopenings, held to a plain account of what the user has seen."""

import io
from functools import cache

import networkx as nx
import numpy as np
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

import rnbrw_core as rc
from rnbrw_app.community_view.view import CommunityView
from rnbrw_core.projects.edits.tree import is_nested
from rnbrw_core.projects.model import editing
from rnbrw_core.projects.storage.project_file import project_bytes

AWKWARD = ["=1+1", "<img src=x onerror=alert(1)>", "007", "a\nb", 'Zoë "Z"', "../up", "\u202egnp"]
NAMES = st.sampled_from(AWKWARD) | st.text(min_size=1, max_size=8).map(str.strip).filter(bool)
PICKS = st.integers(0, 10**6)


@cache
def found(kind, seed=0):
    graph = nx.les_miserables_graph() if kind else nx.karate_club_graph()
    graph.add_edge("apart", "too")
    graph.add_node("alone")
    graph = nx.relabel_nodes(graph, dict(zip(list(graph)[::5], [*AWKWARD, (1, "a")], strict=False)))
    return rc.recommend(rc.Graph.from_networkx(graph), seed=seed)


def groups(project):
    return set(map(frozenset, project.partition.communities))


def seen(project):
    """All that the user can see, at every level."""
    view = CommunityView(project._state)
    return project.placed, [
        (
            project.at_level(k).partition.labels.tolist(),
            project.at_level(k).names,
            project.at_level(k).summary,
            view.colours(k),
            view.drawing(k).discs.positions.round(6).tolist(),
        )
        for k in view.depths
    ]


class Session(RuleBasedStateMachine):
    @initialize(kind=st.booleans())
    def begin(self, kind):
        self.kind, self.project = kind, rc.Project.of(found(kind))
        self.past, self.future = [seen(self.project)], []

    def take(self, project):
        """An edit that changed nothing has made no step."""
        self.past = [*self.past[: len(project.edits)], seen(project)]
        self.future = self.future if project._history is self.project._history else []
        self.project = project

    def label(self, pick):
        return pick % len(self.project.names)

    @rule(picks=st.lists(PICKS, min_size=1, max_size=6), to=st.none() | PICKS)
    def move(self, picks, to):
        old = self.project
        nodes = frozenset(old.graph.names[pick % old.graph.n] for pick in picks)
        target = frozenset(() if to is None else old.partition.communities[self.label(to)])
        self.take(old.move(nodes, None if to is None else self.label(to)))
        rest = {group - nodes for group in groups(old) - {target}}
        assert groups(self.project) == (rest | {target | nodes}) - {frozenset()}
        assert set(self.project.placed) == {*old.placed, *nodes}

    @rule(first=PICKS, second=PICKS)
    def merge(self, first, second):
        old, labels = self.project, (self.label(first), self.label(second))
        if labels[0] != labels[1]:
            a, b = (frozenset(old.partition.communities[label]) for label in labels)
            self.take(old.merge(*labels))
            assert groups(self.project) == groups(old) - {a, b} | {a | b}

    @rule(pick=PICKS)
    def split(self, pick):
        old = self.project
        try:
            self.take(old.split(self.label(pick)))
        except rc.InputError:
            return
        whole, parts = groups(old) - groups(self.project), groups(self.project) - groups(old)
        assert whole == {frozenset().union(*parts)} and len(parts) > 1

    @rule(pick=PICKS, name=NAMES)
    def rename(self, pick, name):
        old = self.project
        self.take(old.rename(self.label(pick), name))
        expected = [name if k == self.label(pick) else x for k, x in enumerate(old.names)]
        assert (self.project.names, groups(self.project)) == (expected, groups(old))

    @rule(pick=PICKS)
    def recolour_and_drag(self, pick):
        place = self.project._key(self.label(pick))
        self.take(self.project._apply(editing.recolour(self.project._state, place, f"#{pick:06x}")))
        state = self.project._state
        assert CommunityView(state).colours(place.depth)[self.label(pick)] == f"#{pick:06x}"
        nodes = state.tree.members(place)
        self.take(
            self.project._apply(
                editing.drag(state, place.depth, nodes, "communities", (0.1, 0.2), True)
            )
        )

    @precondition(lambda self: self.project.placed)
    @rule()
    def follow(self):
        old = self.project
        self.take(old.follow())
        assert self.project.placed == old.placed

    @precondition(lambda self: self.project.placed)
    @rule(pick=PICKS)
    def release(self, pick):
        old = self.project
        node = old.placed[pick % len(old.placed)]
        self.take(old.release([node]))
        assert self.project.placed == [x for x in old.placed if x != node]
        assert {x - {node} for x in groups(self.project) ^ groups(old)} <= {
            frozenset(),
            *(x - {node} for x in groups(old)),
        }

    @rule(pick=PICKS)
    def go_to_a_level(self, pick):
        self.project = self.project.at_level(pick % len(self.project.recommendation.levels))

    @precondition(lambda self: len(self.past) > 1)
    @rule()
    def undo(self):
        self.project = self.project.undo()
        self.future.append(self.past.pop())

    @precondition(lambda self: self.future)
    @rule()
    def redo(self):
        self.project = self.project.redo()
        self.past.append(self.future.pop())

    @precondition(lambda self: len(self.past) > 2)
    @rule()
    def undo_everything_save_and_redo_it(self):
        steps = len(self.past) - 1
        for _ in range(steps):
            self.undo()
        assert seen(self.project) == self.past[0]
        self.save_and_reopen()
        for _ in range(steps):
            self.redo()

    @rule()
    def save_and_reopen(self):
        content, old = project_bytes(self.project._history), self.project
        self.project = rc.open_project(io.BytesIO(content))
        assert (self.project.edits, self.project.names) == (old.edits, old.names)
        assert project_bytes(self.project._history) == content

    @rule()
    def try_another_seed_and_come_back(self):
        other = self.project.with_recommendation(found(self.kind, seed=3))
        assert other.placed == self.project.placed
        self.project = other.with_recommendation(self.project.recommendation)

    @rule()
    def the_same_data_changes_nothing(self):
        again = self.project.with_data(self.project.data)
        assert again.changes.summary.startswith("No node and no community has changed")
        assert (groups(again), again.placed) == (groups(self.project), self.project.placed)
        own = self.project._state.tree.names_at(self.project._state.depth)[0].values()
        assert set(own) <= set(again.names)

    @invariant()
    def the_project_shows_what_the_user_last_saw(self):
        assert seen(self.project) == self.past[-1]
        levels = self.project._state.tree.levels
        assert all(map(is_nested, levels, levels[1:])) and np.min(levels) >= 0


TestSession = Session.TestCase
TestSession.settings = settings(max_examples=14, stateful_step_count=16)
