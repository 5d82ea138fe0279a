"""A recommendation as a table of its levels, and as one HTML file that needs no server."""

from collections.abc import Mapping, Sequence
from typing import Any

from rnbrw_app.views.charts import View
from rnbrw_app.views.facts import size_line
from rnbrw_app.views.markup import render_document
from rnbrw_app.views.scores import BITS_HELP, TextTable
from rnbrw_core import Level, Recommendation, __version__

HEADINGS = {
    "Level": "From the coarsest to the finest. Each community lies within one of the level before.",
    "Communities": "How many the level has, without lone nodes and small separate pieces.",
    "Largest": "The nodes in its largest community.",
    "Bits saved": BITS_HELP,
    "Resolution": "A higher resolution makes Leiden find smaller communities.",
    "Made by": "The step of the search that gave this level.",
}
ORIGINS = {
    "plain": "Leiden without RNBRW",
    "weighted": "Leiden with RNBRW's weights",
    "seeded": "Leiden, started from RNBRW's partition",
    "merged": "Merging finer communities",
    "split": "Dividing coarser communities",
    "steered": "Following your request",
    "components": "Taking the separate pieces",
}


def named_levels(found: Recommendation) -> dict[str, Level]:
    is_steered = found.known or found.settings.communities or found.settings.min_size
    middle = "As you asked" if is_steered else "Recommended"
    views = {"Broad": found.broad, middle: found.level, "Fine": found.fine}
    return {title: level for title, level in views.items() if level}


def level_table(found: Recommendation) -> TextTable:
    titles = {level: f", {title.lower()}" for title, level in named_levels(found).items()}
    rows = [
        [
            f"{number}{titles.get(level, '')}",
            f"{level.count:,}",
            f"{level.partition.sizes[0]:,}",
            f"{level.bits_saved:z.3f}",
            f"{level.resolution:,.2f}",
            ORIGINS[level.candidate],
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
        verdict="",
        notices=notices,
        view=view,
        table=level_table(found),
        settings=settings,
        code=code,
        version=__version__,
    )
