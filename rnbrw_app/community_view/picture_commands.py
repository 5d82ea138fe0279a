"""From what a picture sends, which names nodes by their place in it, to a command of the record."""

import numpy as np

from rnbrw_app.channel import messages
from rnbrw_app.channel.inbox import item_at
from rnbrw_app.community_view.view import CommunityView
from rnbrw_core.arrays import Ints
from rnbrw_core.projects.edits.tree import CommunityKey
from rnbrw_core.projects.model import editing
from rnbrw_core.projects.model.commands import AddEdits, Show
from rnbrw_core.projects.model.figure import DISCS


def command_for(sent: messages.PictureCommand, view: CommunityView) -> AddEdits | Show:
    project, depth = view.project, sent.depth

    def nodes(places: list[int]) -> Ints:
        item_at(range(len(view.part.nodes)), max(places))
        return np.unique(view.part.nodes[places])

    def community(place: int) -> CommunityKey:
        return CommunityKey(depth, int(project.tree.levels[depth][nodes([place])[0]]))

    match sent:
        case messages.MoveNodes():
            to = None if sent.to is None else community(sent.to)
            return editing.move(project, depth, nodes(sent.nodes), to)
        case messages.ReleaseNodes():
            return editing.release(project, project.context.names(nodes(sent.nodes)))
        case messages.MergeCommunities():
            return editing.merge(project, [community(sent.into), community(sent.of)])
        case messages.SplitCommunity():
            return editing.split(project, community(sent.of))
        case messages.RenameCommunity():
            return editing.rename(project, community(sent.of), sent.name)
        case messages.ColourCommunity():
            return editing.recolour(project, community(sent.of), sent.colour)
        case messages.DragNodes():
            picture, is_discs = view.picture_name(view.figure.layout), view.figure.layout == DISCS
            return editing.drag(project, depth, nodes(sent.nodes), picture, sent.by, is_discs)
        case messages.OpenCommunity():
            return Show({"inside": (*view.trail, community(sent.of))})
        case messages.GoUp():
            return Show({"inside": view.trail[: sent.trail]})
    raise NotImplementedError(sent)
