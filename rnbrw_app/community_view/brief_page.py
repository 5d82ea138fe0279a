"""The one-page brief: its words, around the picture of the Communities page."""

from dataclasses import replace
from typing import NamedTuple

from rnbrw_app.brief.findings import counting_note, findings_of, trust_line
from rnbrw_app.brief.subject import Subject
from rnbrw_app.brief.tables import group_table, lower_tables
from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_data import Data, level_of, view_data, view_state_data
from rnbrw_app.views.markup import render_document
from rnbrw_core.descriptions.description import basis_of
from rnbrw_core.projects.model.figure import FigureOptions
from rnbrw_core.wording import counted

ALL_NAMED = 40
"""Of more members, only the brokers and the leaders are named, to keep the bands clear."""


class BriefPicture(NamedTuple):
    data: Data
    colours: list[str]
    """Of the groups that the brief speaks of."""
    caption: str


def community_brief(view: CommunityView) -> str:
    """Its numbers are of the whole network, so its picture is too, whatever is on screen."""
    project, graph = view.whole.project, view.graph
    subject = Subject(project)
    return render_document(
        "brief",
        ["views"],
        title=project.figure.title or f"The groups in {project.title}",
        size=f"{counted(graph.n, 'member')} and {counted(graph.m, 'tie')}",
        findings=findings_of(subject),
        picture=_picture(_plain_view(view, subject), subject),
        groups=group_table(subject),
        tables=lower_tables(subject),
        trust=trust_line(subject),
        counting=counting_note(subject),
    )


def _plain_view(view: CommunityView, subject: Subject) -> CommunityView:
    """With no filter, and with regions only if the words are about them."""
    project = view.project.shown(figure=FigureOptions(), inside=())
    if subject.depth != project.depth or project.depth not in view.whole.broad:
        return CommunityView(project, view)
    # What was dragged belongs to the layout with regions.
    flat = CommunityView(replace(project, appearance=replace(project.appearance, shifts={})))
    flat.broad = {}
    return flat


def _picture(view: CommunityView, subject: Subject) -> BriefPicture:
    """It names, and joins by bands, just the groups that the words are about."""
    depth, drawn = view.project.depth, len(view.part.nodes)
    level = level_of(view, depth)
    if subject.depth == depth:
        level |= {"names": subject.names}
        colours, caption = level["colours"], "Each dot is a member, and each circle a group."
    else:
        level["broad"] |= {"names": subject.names, "isFolded": True}
        colours = level["broad"]["colours"]
        caption = "Each dot is a member. A broad group has one colour, and a circle for each part."
    if subject.linked:
        caption += " Grey bands are the main links: the wider, the more ties."
    if drawn < view.graph.n:
        caption += f" Only {drawn:,} members are drawn."
    # The file is handed on, and must not hold columns that its page does not show.
    data: Data = view_data(view) | {"attributes": [], "changes": None}
    if drawn > ALL_NAMED:
        leaders = (members[0] for members in basis_of(subject.described).members)
        named, names = {*subject.brokers, *leaders}, data["shortNames"] or data["names"]
        nodes = view.part.nodes.tolist()
        data["shortNames"] = [x if k in named else "" for k, x in zip(nodes, names, strict=True)]
    data["viewState"] = view_state_data(view, depth) | {"levels": {depth: level}}
    return BriefPicture(data, colours, caption)
