"""Why the weights find communities: four of them, before and after."""

from functools import lru_cache

import numpy as np

from rnbrw_app.learn.lesson import Case, Lesson, LessonFigure, Slider, lesson_chart
from rnbrw_app.views.network import network_view
from rnbrw_app.views.panels import Panel
from rnbrw_app.views.why import weight_histograms
from rnbrw_core import estimate, planted_partition
from rnbrw_core.arrays import Floats

CENTRES = np.array([(-1, 1.2), (1, 1.2), (-1, -1.2), (1, -1.2)])
SIZE, CHANCE_INSIDE = 16, 0.5
CHANCES_BETWEEN = (0.01, 0.02, 0.03, 0.05, 0.08, 0.12, 0.2, 0.3)


@lru_cache(maxsize=len(CHANCES_BETWEEN))
def lesson_figure(chance_between: float) -> LessonFigure:
    graph = planted_partition(len(CENTRES), SIZE, CHANCE_INSIDE, chance_between)
    weights = estimate(graph).weights
    is_inside = np.equal(*(graph.edges // SIZE).T)
    inside, between = weights[is_inside], weights[~is_inside]
    panels = [Panel("Before", "all edges alike", weighted=False), Panel("After", "RNBRW weights")]
    description = "The distributions of weight inside communities and between them"
    finding = (
        f"The {len(inside)} edges inside communities have a mean weight of {inside.mean():.2f}, "
        f"and the {len(between)} between them {between.mean():.2f}. Pick one of each, and the "
        f"inside edge is the heavier {np.mean(inside[:, None] > between):.1%} of the time."
    )
    views = [
        network_view(graph, _positions(), panels, weights, tools=False),
        lesson_chart(weight_histograms(inside, between, max(weights.max(), 3.5), 0), description),
    ]
    return LessonFigure(views, finding)


def _positions() -> Floats:
    """Each community is a disc, filled as a sunflower is. No node moves with the slider."""
    rank = np.arange(SIZE)
    disc = 0.72 * np.sqrt((rank + 0.5) / SIZE) * np.exp(1j * rank * np.pi * (3 - np.sqrt(5)))
    at = (CENTRES[:, None] + np.column_stack([disc.real, disc.imag])).reshape(-1, 2)
    return at / np.abs(at).max()


SLIDER = Slider(
    "learn_chance",
    "Chance of an edge between communities",
    CHANCES_BETWEEN,
    opening=0.02,
    label="{:.0%}",
    help=f"Inside a community, two nodes are joined with the chance {CHANCE_INSIDE:.0%}.",
)
LESSON = Lesson(
    "Why this finds communities",
    "A community is full of short cycles, so walks tend to close inside one. Give each edge a "
    "**weight** in proportion to its retracing probability, and the edges between communities "
    "fade, as long as they are few. The walkers never see the communities.",
    "edges=A-B,A-C,A-D,B-C,C-D,E-F,E-G,E-H,F-G,G-H,B-F,D-H&ask=heaviest",
    {"": Case(lesson_figure, SLIDER)},
    (13, 7),
)
