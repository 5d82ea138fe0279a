"""Every message that our scripts may send, by its line. web/types.d.ts declares them too."""

from typing import Annotated, Any, Literal, Union

from msgspec import Meta, Struct

from rnbrw_core.projects.model.figure import FigureOptions

Index = Annotated[int, Meta(ge=0)]
"""Of a node, an edge or a level. Its handler looks it up with `item_at`."""
Nodes = Annotated[list[Index], Meta(min_length=1)]
Finite = Annotated[float, Meta(ge=-1e12, le=1e12)]


class Tagged(Struct, tag_field="do"):
    """One of several kinds on a line, which its field "do" tells apart."""


# The workbench. A node is given by its place in the picture, and a community by one of its nodes.


class PictureCommand(Tagged, kw_only=True):
    picture: str
    depth: Index
    gesture: str | None = None
    """Commands with the same one replace each other, and so make one step of Undo."""


class MoveNodes(PictureCommand, tag="move"):
    nodes: Nodes
    to: Index | None


class ReleaseNodes(PictureCommand, tag="release"):
    nodes: Nodes


class DragNodes(PictureCommand, tag="drag"):
    nodes: Nodes
    by: tuple[Finite, Finite]


class MergeCommunities(PictureCommand, tag="merge"):
    of: Index
    into: Index


class SplitCommunity(PictureCommand, tag="split"):
    of: Index


class RenameCommunity(PictureCommand, tag="rename"):
    of: Index
    name: str


class ColourCommunity(PictureCommand, tag="colour"):
    of: Index
    colour: str


class OpenCommunity(PictureCommand, tag="open"):
    of: Index


class GoUp(PictureCommand, tag="up"):
    trail: Index
    """How many of the opened communities stay open."""


class SetFigure(PictureCommand, tag="figure"):
    figure: FigureOptions


class TakeMeasure(PictureCommand, tag="measure"):
    title: str


class ShowLevel(PictureCommand, tag="level"):
    """That of its depth."""


class LetFollow(PictureCommand, tag="follow"):
    """Search again, with the user's placements."""


class UndoStep(PictureCommand, tag="undo"):
    """It applies in any picture of the work."""


class RedoStep(PictureCommand, tag="redo"):
    """So does this."""


class Holdings(Tagged, tag="report"):
    """What a picture has, so that a reply can leave it out."""

    viewer: str
    revision: str
    has: dict[str, set[str]]
    table: str | None = None
    """The name of the one that it is showing."""


# The classroom.


class ClassroomRequest(Tagged, kw_only=True, rename="camel"):
    id: str
    """The reply carries it."""


class SendFigures(ClassroomRequest, tag="figures"):
    lesson: str
    case: str
    is_own: bool


class SendFile(ClassroomRequest, tag="file"):
    title: str
    questions: list[str]


class OpenExplore(ClassroomRequest, tag="explore"):
    gexf: str | None
    """The drawing to open there."""


class Withdraw(ClassroomRequest, tag="withdraw"):
    """The last request has been answered, or is no longer wanted."""


# The browser's storage.


class ListedWork(Struct, rename="camel"):
    id: str
    title: str
    is_upload: bool
    when: str


class KeptWork(Struct, frozen=True):
    id: str
    title: str
    parts: tuple[bytes, ...]
    """Of a project file: its data, and its work."""


class StorageReport(Struct):
    listed: list[ListedWork]
    trouble: Literal["", "off", "full"]
    answers: str | None = None
    got: KeptWork | None = None


class WhyThisEdge(Struct):
    ends: tuple[Index, Index]


class PageDrawn(Struct):
    """All that the last run sent is on the screen."""


MESSAGES: dict[str, Any] = {
    "workbench": Union[Holdings, *PictureCommand.__subclasses__()],
    "cycles": WhyThisEdge,
    "classroom": SendFigures | SendFile | OpenExplore | Withdraw,
    "keeper": StorageReport,
    "opening": PageDrawn,
}
