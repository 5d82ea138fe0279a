"""A few edges as a picture that needs no script."""

from collections.abc import Hashable, Sequence

from rnbrw_app.picture.layouts import lay_out
from rnbrw_app.views.markup import render
from rnbrw_core import Graph
from rnbrw_core.wording import quoted

WIDTH, HEIGHT, NAMED_NODES, LONGEST_NAME = 320, 170, 14, 12


def small_picture(pairs: Sequence[Sequence[Hashable]]) -> str:
    """SVG, with names on the best-linked nodes. Its colours suit a light and a dark page."""
    graph = Graph.from_edges(pairs)
    at = lay_out(graph, "force")
    reach = abs(at).max(axis=0, initial=0.25)  # so that a flat layout fills the picture too
    at = (at / reach * (0.38 * WIDTH, -0.38 * HEIGHT)).round(1)
    named = (-graph.degrees).argsort(kind="stable")[:NAMED_NODES]
    labels = [(quoted(graph.names[k], LONGEST_NAME)[1:-1], *at[k]) for k in named]
    lines = at[graph.edges].reshape(-1, 4)
    return render("small_picture", width=WIDTH, height=HEIGHT, at=at, lines=lines, labels=labels)
