"""The resolution limit of modularity, on a ring of cliques."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rnbrw_app.learn.lesson import Case, Lesson, LessonFigure, Slider, curve, lesson_chart
from rnbrw_app.picture.palette import colour
from rnbrw_app.picture.scene import WORLD
from rnbrw_app.views.charts import Figure, axis, figure
from rnbrw_app.views.network import network_view
from rnbrw_app.views.panels import Panel, matching_styles
from rnbrw_core import Estimate, Partition, detect, estimate, modularity, ring_of_cliques
from rnbrw_core.arrays import Floats, Ints

SIZE = 5
CLIQUES = range(6, 42, 2)
PLAIN, WEIGHTED = "Louvain", "RNBRW + Louvain"


class Ring(NamedTuple):
    walked: Estimate
    plain: Partition
    weighted: Partition


@lru_cache(maxsize=len(CLIQUES))
def ring(cliques: int) -> Ring:
    graph = ring_of_cliques(cliques, SIZE)
    walked = estimate(graph)
    return Ring(walked, detect(graph, "louvain"), detect(graph, "louvain", walked))


def lesson_figure(cliques: int) -> LessonFigure:
    walked, plain, weighted = ring(cliques)
    graph, clique_of = walked.graph, np.arange(cliques * SIZE) // SIZE
    plain_styles, styles = matching_styles([plain.labels, weighted.labels], clique_of)
    at = _positions(cliques)

    def panel(title: str, partition: Partition, styles: Ints) -> Panel:
        merged = np.flatnonzero(partition.sizes > SIZE)
        note = f"{len(partition.sizes)} found, {len(merged) or 'none'} merged"
        halos = [_halo(label, at[partition.labels == label]) for label in merged.tolist()]
        return Panel(title, note, title == WEIGHTED, partition.labels, styles, halos=halos)

    panels = [panel(PLAIN, plain, plain_styles), panel(WEIGHTED, weighted, styles)]
    apart, paired = modularity(graph, clique_of), modularity(graph, clique_of // 2)
    is_link = np.not_equal(*clique_of[graph.edges].T)
    links, others = walked.weights[is_link].mean(), walked.weights[~is_link].mean()
    finding = (
        f"Modularity gives {apart:.3f} to the {cliques} cliques and {paired:.3f} to pairs of them, "
        f"and Louvain finds {len(plain.sizes)} communities. The links weigh {links:.2f} on "
        f"average and the other edges {others:.2f}; with those weights it finds "
        f"{len(weighted.sizes)}."
    )
    views = [
        network_view(graph, at, panels, walked.weights, tools=False),
        lesson_chart(_counts(), "Communities found against the number of cliques", cliques),
    ]
    return LessonFigure(views, finding)


def _halo(label: int, at: Floats) -> dict[str, float]:
    """Around cliques that were merged, so that they show from the back of a room."""
    x, y = centre = at.mean(axis=0)
    radius = np.hypot(*(at - centre).T).max() + 0.02
    return {"label": label, "x": WORLD * x, "y": -WORLD * y, "radius": WORLD * radius}


def _positions(cliques: int) -> Floats:
    """Each clique is a polygon on the ring, with its two linked nodes facing inward."""
    outward = np.exp(2j * np.pi * np.arange(cliques) / cliques)[:, None]
    corners = -np.exp(-2j * np.pi * (np.arange(SIZE) - 0.5) / SIZE)
    at = (outward * (1 + min(2.2 / cliques, 0.25) * corners)).ravel()
    return np.column_stack([at.real, at.imag]) / np.abs(at).max()


def _counts() -> Figure:
    plain = [len(ring(cliques).plain.sizes) for cliques in CLIQUES]
    weighted = [len(ring(cliques).weighted.sizes) for cliques in CLIQUES]
    traces = [
        curve(PLAIN, CLIQUES, plain, colour(1), symbol="square"),
        curve(WEIGHTED, CLIQUES, weighted, colour(0)),
    ]
    yaxis = axis("Communities found", rangemode="tozero")
    return figure(traces, 0, xaxis=axis("Cliques in the ring"), yaxis=yaxis)


LESSON = Lesson(
    "The resolution limit",
    "The Louvain method seeks the highest **modularity**: the most edges inside communities, "
    "beyond chance. In a long ring of cliques, that score prefers to merge neighbours. But a link "
    "between two cliques closes a cycle only if a walk goes right round the ring.",
    "edges=A-B,B-C,C-A,D-E,E-F,F-D,G-H,H-I,I-G,J-K,K-L,L-J,C-D,F-G,I-J,L-A"
    "&at=4.62,4.98,56.98,94.98,146.98,146.62,146.38,146.2,94.2,56.2,4.2,4.38&ask=cut",
    {"": Case(lesson_figure, Slider("learn_cliques", "Cliques in the ring", CLIQUES, opening=30))},
    (14, 6),
)
