"""What the view of one community says of it, and of its edges to the outside."""

from typing import Any

import numpy as np

from rnbrw_app.community_view.view import CommunityView
from rnbrw_core.descriptions.description import basis_of
from rnbrw_core.wording import counted

DETAILS = (
    "These are the communities of a finer level of the same answer. The test against chance was "
    "made on the whole network, and says nothing of these parts."
)


def outside_data(view: CommunityView) -> list[dict[str, Any]]:
    """The few communities that the open one is most linked to, each with the nodes linked to it."""
    if not view.trail:
        return []
    depth, key = view.trail[-1]
    described, colours = view.whole.description(depth), view.colours(depth)
    edges, labels = view.project.context.pairs.edges, described.partition.labels
    place = np.full(view.graph.n, -1)
    place[view.part.nodes] = np.arange(len(view.part.nodes))
    nodes, others = place[edges.ravel()], labels[edges[:, ::-1].ravel()]
    return [
        {
            "name": described.names[link.community],
            "colour": colours[link.community],
            "edges": link.edges,
            "nodes": np.unique(nodes[(nodes >= 0) & (others == link.community)]).tolist(),
        }
        for link in basis_of(described).links.strongest[view.label_of(depth, key)]
    ]


def inside_summary(view: CommunityView, count: int) -> tuple[str, str]:
    """The summary and the details, at a level with so many inner communities."""
    assert view.members is not None
    depth, key = view.trail[-1]
    links, label = basis_of(view.whole.description(depth)).links, view.label_of(depth, key)
    parts = f"in {count:,} inner communities" if count > 1 else "that the search did not divide"
    summary = (
        f"“{view.trail_names[-1]}” has {counted(len(view.members), 'node')} {parts}. It has "
        f"{counted(int(links.inside[label]), 'edge')} inside and {links.leaving[label]:,} to the "
        "rest of the network."
    )
    return summary, DETAILS
