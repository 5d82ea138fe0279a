"""The visitor's names and placements that this answer has no home for, and giving them one."""

from collections.abc import Callable, Hashable
from functools import partial

import numpy as np
import streamlit as st

from rnbrw_app.community_view.workbench import Workbench
from rnbrw_app.widgets.fields import action, choice_field
from rnbrw_app.widgets.messages import as_markdown
from rnbrw_core.communities.partition import set_aside
from rnbrw_core.projects.edits.tree import CommunityKey, Nodes
from rnbrw_core.projects.model import editing
from rnbrw_core.projects.model.commands import AddEdits
from rnbrw_core.projects.model.state import ProjectState

LISTED, PANEL_WIDTH = 12, 560
"""The others follow as these are dealt with."""


def offer_homes(bench: Workbench) -> None:
    project = bench.project
    if not (notices := project.notices):
        return
    with st.container(key="rn-homeless", border=True, horizontal=True, vertical_alignment="center"):
        st.markdown(as_markdown(" ".join(notices)))
        with st.popover("Find them a home"), st.container(width=PANEL_WIDTH):
            for k, name in enumerate(project.homeless_names[:LISTED]):
                homes = _homes(project, project.tree.given_names[name].members)
                command = partial(editing.give_name, project, name)
                _row(bench, f"name {k}", f"“{name}”", homes, command)
            for k, node in enumerate(project.homeless_placements[:LISTED]):
                homes = _homes(project, ()) if project.context.number_of(node) >= 0 else {}
                _row(bench, f"node {k}", f"Node {node}", homes, partial(_placement, project, node))


def _placement(project: ProjectState, node: Hashable, to: CommunityKey | None) -> AddEdits:
    if to is None:
        return editing.release(project, [node])
    return editing.move(project, project.depth, project.context.nodes([node]), to)


def _row(
    bench: Workbench,
    key: str,
    title: str,
    homes: dict[CommunityKey, str],
    command: Callable[[CommunityKey | None], AddEdits],
) -> None:
    project, work = bench.project, bench.work

    def give(to: CommunityKey | None) -> None:
        work.send(command(to))

    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(as_markdown(title), width=150)
        if homes:
            options = {"placeholder": "Choose a community", "label_visibility": "collapsed"}
            scope, label = (project.record, title), as_markdown(f"A community for {title}")
            choice_field(label, f"home.{key}", homes, None, give, scope, **options)
        else:
            st.caption("It is not in this data. It takes its place if it returns.")
        st.button("Forget", key=f"forget {key}", type="tertiary", on_click=action(give, None))


def _homes(project: ProjectState, members: Nodes) -> dict[CommunityKey, str]:
    """Those that have most of a name's former `members` come first."""
    described, ids = project.description(project.depth), project.tree.ids_by_size(project.depth)
    labels = described.partition.labels[project.context.nodes(members)]
    shared = np.bincount(labels, minlength=len(ids))
    is_listed = ~set_aside(described.partition) | (shared > 0)
    return {
        CommunityKey(project.depth, int(ids[k])): described.names[k]
        + (f" ({shared[k]:,} of its {shared.sum():,} nodes)" if shared[k] else "")
        for k in np.argsort(-shared, kind="stable")
        if is_listed[k]
    }
