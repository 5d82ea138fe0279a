"""The walk itself, played in the browser from the walks that an estimate counts."""

from dataclasses import asdict, replace

import numpy as np

from rnbrw_app.learn.lesson import Case, Lesson, LessonFigure, OwnGraph
from rnbrw_app.picture.layouts import default_layout, lay_out
from rnbrw_core import Graph
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.tracing import trace_walks

WALKERS, SEED = 1_000, 0
MAX_NODES, MAX_EDGES = 40, 120

# A house and a diamond with a bridge between them, and one leaf.
PLACES = {
    "A": (0, 0),
    "B": (1.3, 0),
    "C": (0, 1.3),
    "D": (1.3, 1.3),
    "E": (0.65, 2.3),
    "F": (2.5, 1.3),
    "G": (3.45, 2.3),
    "H": (4.4, 1.3),
    "I": (3.45, 0.3),
    "J": (4.6, 0),
}
EDGES = ("AB", "AC", "BD", "CD", "CE", "DE", "DF", "FG", "FI", "GH", "GI", "HI", "IJ")
GRAPH = replace(
    Graph.from_edges(map(tuple, EDGES), nodes=PLACES), positions=np.array([*PLACES.values()])
)


def lesson_figure(graph: Graph) -> LessonFigure:
    # The force layout draws clusters too tightly for a walk to be followed inside one.
    layout = "stored" if default_layout(graph) == "stored" else "distances"
    data = {
        "names": [str(name) for name in graph.names],
        "edges": graph.edges.tolist(),
        "positions": lay_out(graph, layout).round(4).tolist(),
        "walks": [asdict(walk) for walk in trace_walks(graph, WalkSettings(WALKERS, SEED))],
        "seed": SEED,
    }
    return LessonFigure([{"view": "walk", "data": data}])


def _refusal(graph: Graph) -> str | None:
    if graph.directed or graph.n > MAX_NODES or graph.m > MAX_EDGES:
        return f"It takes undirected graphs of up to {MAX_NODES} nodes and {MAX_EDGES} edges."
    return None


LESSON = Lesson(
    "One walk",
    "A walker wanders at random, but never steps straight back. When it meets its own path, the "
    "edge that **closed the cycle** scores a point, and a new walker sets out. That is the "
    "*renewal non-backtracking random walk*: RNBRW.",
    "edges=A-B,A-C,B-C,C-D,D-E,D-F,E-F&ask=probability&edge=C-D",
    {"": Case(lambda _: lesson_figure(GRAPH))},
    own=OwnGraph(lambda graph, _: [lesson_figure(graph)], _refusal),
)
