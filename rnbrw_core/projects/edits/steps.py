"""Edits of both kinds in a row, and what they make of an answer."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, get_args

from rnbrw_core.projects.edits.appearance import Appearance, AppearanceEdit
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.projects.edits.operations import TreeEdit
from rnbrw_core.projects.edits.tree import CommunityTree

Edit = TreeEdit | AppearanceEdit
KINDS = {kind.__name__.lower(): kind for kind in get_args(Edit)}


@dataclass(frozen=True, eq=False)
class Step:
    """The edits that one action of the user's makes."""

    title: str
    edits: tuple[Edit, ...]


class Edited(NamedTuple):
    tree: CommunityTree
    appearance: Appearance = Appearance()

    def apply(self, context: EditContext, edits: Sequence[Edit]) -> "Edited":
        tree, appearance = self.tree.copy(), self.appearance
        for edit in edits:
            tree.deepen((depth := context.depth(edit.level)) + 1)
            if isinstance(edit, AppearanceEdit):
                appearance = edit.apply(appearance, tree, context, depth)
            else:
                before = list(tree.levels)
                edit.apply(tree, context, depth)
                appearance = appearance.after_moves(before, tree)
        return Edited(tree, appearance)
