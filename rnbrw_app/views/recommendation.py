"""A recommendation as a table of its levels, and as one HTML file that needs no server."""

from collections.abc import Mapping, Sequence
from typing import Any

from rnbrw_app.views.charts import View
from rnbrw_app.views.facts import size_line
from rnbrw_app.views.markup import render_document
from rnbrw_app.views.scores import BITS_HELP, TextTable
from rnbrw_core import Recommendation, __version__
from rnbrw_core.recommendation.summary import CANDIDATES

HEADINGS = {
    "Level": "From the coarsest to the finest.",
    "Communities": "How many communities the level has.",
    "Largest": "The nodes in its largest community.",
    "Bits saved": BITS_HELP,
    "Resolution": "Of the modularity that Leiden maximised.",
    "Best candidate": "At each resolution, the candidate that saves most bits is kept.",
}


def level_table(found: Recommendation) -> TextTable:
    rows = [
        [
            f"{number}, recommended" if level is found.level else str(number),
            f"{len(level.partition.sizes):,}",
            f"{level.partition.sizes[0]:,}",
            f"{level.bits_saved:z.3f}",
            f"{level.resolution:,.2f}",
            CANDIDATES.get(level.candidate, "the components"),
        ]
        for number, level in enumerate(found.levels, 1)
    ]
    return TextTable(HEADINGS, rows)


def recommendation_report(
    title: str,
    found: Recommendation,
    view: View,
    notices: Sequence[str],
    settings: Mapping[str, Any],
    code: str | None,
) -> str:
    return render_document(
        "recommendation",
        ("views", "vis"),
        title=title,
        size=size_line(found.graph),
        about="",
        verdict=found.summary,
        notices=notices,
        view=view,
        table=level_table(found),
        settings=settings,
        code=code,
        version=__version__,
    )
