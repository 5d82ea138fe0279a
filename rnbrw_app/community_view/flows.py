"""The two sides of a change of data, as the alluvial diagram takes them."""

import numpy as np

from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.views.panels import Panel
from rnbrw_core import Changes
from rnbrw_core.communities.partition import by_size
from rnbrw_core.projects.edits.tree import commonest
from rnbrw_core.projects.model.changes import Side, versions_of

ABSENT, ASIDE = -1, -2


def flow_panels(view: CommunityView, changes: Changes) -> tuple[Panel, Panel]:
    """A community has the colour of most of its nodes in today's picture."""
    project, depth = view.project, view.project.context.recommended
    nodes, before, after, _ = versions_of(changes)
    numbers = project.context.numbers_of(nodes)
    styles = view.whole.drawing(depth).styles[project.tree.labels(depth)]
    styles = np.where(numbers < 0, -1, styles[numbers])

    def panel(title: str, side: Side, absent: str) -> Panel:
        ids = np.where(np.isin(side.ids, [ABSENT, *side.names]), side.ids, ASIDE)
        labels, names = by_size(ids), {**side.names, ABSENT: absent, ASIDE: "Set aside"}
        own = ids[np.unique(labels, return_index=True)[1]]
        usual = np.where(own < 0, -1, commonest(labels, styles + 1) - 1)
        note = f"{len(side.names):,}"
        return Panel(title, note, False, labels, usual[labels], [names[x] for x in own.tolist()])

    return panel(changes.since, before, "Joined"), panel(project.title, after, "Left")
