"""One state of a project as it is shown. Each level is described and drawn when first wanted."""

import hashlib
import uuid
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from rnbrw_app.community_view.measuring import take_measures
from rnbrw_app.picture import palette
from rnbrw_app.picture.drawings import Drawing, Drawings, EditedLevel, by_group, shifted
from rnbrw_app.picture.drawn_part import DrawnPart, drawn_part
from rnbrw_app.picture.layouts import LAYOUTS
from rnbrw_app.picture.measures import measures
from rnbrw_core import Description
from rnbrw_core.arrays import Floats, Ints, group_numbers
from rnbrw_core.projects.edits.parts import parts_depth
from rnbrw_core.projects.model.figure import (
    COMMUNITY,
    CONFIDENCE,
    DEGREE,
    DISCS,
    EarlierPicture,
    FigureOptions,
)
from rnbrw_core.projects.model.state import ProjectState
from rnbrw_core.recommendation.result import searched_edges
from rnbrw_core.recommendation.scales import broad_depth


class CommunityView:
    """Of the whole network, or of the last community in the project's trail."""

    def __init__(self, project: ProjectState, last: "CommunityView | None" = None) -> None:
        """It takes over whatever still holds of the `last` view's drawings."""
        self.project, self.graph, self.trail = project, project.context.graph, project.trail
        self.revision = uuid.uuid4().hex
        self.members = project.tree.members(self.trail[-1]) if self.trail else None
        is_same_answer = last is not None and last.project.context is project.context
        self._shared: dict[bool, tuple[object, Drawings]] = (
            last._shared if last and is_same_answer else {}
        )
        self._descriptions: dict[int, Description] = {}
        self._drawn: dict[int, Drawing] = {}

    @cached_property
    def whole(self) -> "CommunityView":
        return CommunityView(replace(self.project, trail=()), self) if self.trail else self

    @cached_property
    def sizes(self) -> dict[str, Callable[[], Floats]]:
        """What a node's size can show, by title."""
        context = self.project.context
        return measures(self.graph, context.attributes, context.centralities)

    @cached_property
    def broad(self) -> dict[int, int]:
        """For each level that has regions, the level whose communities they are."""
        found = {} if self.trail else {x: broad_depth(self.project.found, x) for x in self.depths}
        return {depth: broad for depth, broad in found.items() if broad is not None}

    @cached_property
    def drawings(self) -> Drawings:
        project, context, is_inside = self.project, self.project.context, bool(self.trail)
        size = project.figure.size if project.figure.size in self.sizes else DEGREE
        take_measures(project, [size])
        key = size, None if self.members is None else self.members.tobytes()
        if (held := self._shared.get(is_inside)) and held[0] == key:
            return held[1]
        first = self.trail[-1].depth + 1 if is_inside else context.recommended
        labels = project.level(first).partition.labels
        part = drawn_part(
            self.graph, labels, searched_edges(context.found), self.sizes[size](), self.members
        )
        levels = [level.partition for level in context.found.levels]
        picture = project.record.picture
        earlier = picture.of(self.graph.names) if picture and not is_inside else None
        drawings = Drawings(part, levels, first, context.pairs.edges, earlier, self.broad)
        self._shared[is_inside] = key, drawings
        return drawings

    @property
    def part(self) -> DrawnPart:
        return self.drawings.part

    @cached_property
    def key(self) -> str:
        """Of all that the browser gets only once. It outlasts a restart of the server."""
        part, found = self.part, self.project.found
        attributes, changes = self.project.context.attributes, self.project.changes
        about = self.project.title, self.graph.fingerprint, part.graph.names, self.trail
        texts = [(x.title, x.values) for x in attributes], changes and changes.summary
        digest = hashlib.sha256(ascii((about, texts, len(found.levels))).encode())
        arrays = part.nodes, part.sizes, part.graph.edges, found.partition.labels
        for array in (*arrays, *(x.codes for x in attributes)):
            digest.update(array.tobytes())
        return digest.hexdigest()

    @cached_property
    def layouts(self) -> dict[str, str]:
        others = (x for x in ("force", "stored") if LAYOUTS[x].suits(self.part.graph))
        return {DISCS: "Communities", **{x: LAYOUTS[x].title for x in others}}

    @property
    def figure(self) -> FigureOptions:
        """The project's, without the choices that this graph cannot meet."""
        titles, figure = [x.title for x in self.project.context.attributes], self.project.figure
        allowed = {
            "layout": self.layouts,
            "colour": (COMMUNITY, CONFIDENCE, *titles),
            "size": list(self.sizes),
        }
        unmet = (name for name, choices in allowed.items() if getattr(figure, name) not in choices)
        return replace(figure, **{name: getattr(FigureOptions(), name) for name in unmet})

    @cached_property
    def depths(self) -> list[int]:
        """The levels on the slider. Inside a community, those that divide it further."""
        if self.members is None:
            return list(range(len(self.project.found.levels)))
        below = range(self.trail[-1].depth + 1, len(self.project.tree.levels))
        firsts = {self._inner_labels(depth).max(): depth for depth in reversed(below)}
        is_whole = self._parts_depth is None
        return sorted(depth for last, depth in firsts.items() if last or is_whole)

    @cached_property
    def opening_depth(self) -> int:
        """Inside a community, that of the parts into which Split divides it."""
        if self.members is None:
            return self.project.depth
        return max(x for x in self.depths if x <= (self._parts_depth or self.depths[0]))

    @cached_property
    def _parts_depth(self) -> int | None:
        return parts_depth(self.project.tree, self.trail[-1])

    def _inner_labels(self, depth: int) -> Ints:
        return group_numbers(self.project.tree.levels[depth][self.members])[0]

    @cached_property
    def trail_names(self) -> list[str]:
        """Without the ancestor's name in front, which the trail has already shown."""
        names, named = [], ""
        for depth, key in self.trail:
            names.append(self.project.description(depth, named).names[self.label_of(depth, key)])
            named = self.project.tree.names_at(depth)[0].get(key, named)
        return names

    def label_of(self, depth: int, key: int) -> int:
        return self.project.tree.ids_by_size(depth).tolist().index(key)

    def description(self, depth: int) -> Description:
        """With the confidence, once that has been computed."""
        if depth not in self._descriptions:
            own, above = (
                self.project.tree.names_at(self.trail[-1].depth) if self.trail else ({}, {})
            )
            within = (above | own).get(self.trail[-1].id, "") if self.trail else ""
            self._descriptions[depth] = self.project.description(depth, within)
        return replace(self._descriptions[depth], confidence=self.project.confidence(depth))

    def picture_name(self, layout: str) -> str:
        """Under which the project keeps what was dragged."""
        return f"{layout}, inside level {self.trail[-1].depth}" if self.trail else layout

    def drawing(self, depth: int) -> Drawing:
        if depth not in self._drawn:
            tree, nodes = self.project.tree, self.part.nodes
            depths = depth, self.broad.get(min(depth, len(self.project.found.levels) - 1), depth)
            level, broad = (EditedLevel(tree.labels(x), tree.ids_by_size(x)) for x in depths)
            drawing = self.drawings.edited(depth, level, broad)
            shifts = self.project.appearance.shifts.get((self.picture_name(DISCS), depth))
            if shifts is not None:
                drawing = shifted(drawing, level.labels[nodes], shifts[nodes])
            self._drawn[depth] = drawing
        return self._drawn[depth]

    def positions(self, layout: str) -> Floats:
        shifts = self.project.appearance.shifts.get((self.picture_name(layout), None))
        return self.drawings.positions(layout) + (0 if shifts is None else shifts[self.part.nodes])

    def colours(self, depth: int) -> list[str]:
        """Of each community. It has the same one inside its parent as in the whole picture."""
        return self._with_own_colours(depth, self.whole.drawing(depth).styles)

    def region_colours(self, depth: int) -> list[str]:
        """Of the regions of a level that has some."""
        tree, broad = self.project.tree, self.broad[depth]
        styles = by_group(tree.labels(broad), self.drawing(depth).styles[tree.labels(depth)])
        return self._with_own_colours(broad, styles % len(palette.COLOURS))

    def _with_own_colours(self, depth: int, styles: Ints) -> list[str]:
        tree = self.project.tree
        own, ids = self.project.appearance.colours_at(tree, depth), tree.ids_by_size(depth)
        pairs = zip(ids.tolist(), styles.tolist(), strict=True)
        return [own.get(key) or palette.shaded(style) for key, style in pairs]

    def as_earlier_picture(self) -> EarlierPicture:
        """For the project of newer data to start from. What was dragged goes over as edits."""
        view, depth = self.whole, self.project.depth
        labels, drawing, nodes = (
            self.project.tree.labels(depth),
            view.drawing(depth),
            view.part.nodes,
        )
        drawn = {DISCS: drawing.packing_by_node(labels[nodes])}
        if view.figure.layout == "force" or ("force", None) in self.project.appearance.shifts:
            drawn["force"] = view.drawings.positions("force")
        positions = {layout: np.full((self.graph.n, 2), np.nan) for layout in drawn}
        for layout, at in drawn.items():
            positions[layout][nodes] = at
        return EarlierPicture(self.graph.names, labels, drawing.styles[labels], positions)
