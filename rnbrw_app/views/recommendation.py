"""The levels of a recommendation: their titles, and their table."""

from rnbrw_app.views.glossary import GLOSSARY
from rnbrw_app.views.scores import TextTable
from rnbrw_core import Recommendation

HEADINGS = {
    term: GLOSSARY[term]
    for term in ("Level", "Communities", "Largest", "Bits saved", "Resolution", "Made by")
}
ORIGINS = {
    "plain": "Leiden without RNBRW",
    "weighted": "Leiden with RNBRW's weights",
    "seeded": "Leiden, started from RNBRW's partition",
    "merged": "Merging finer communities",
    "split": "Dividing coarser communities",
    "steered": "Following your request",
    "components": "Taking the separate pieces",
    "carried": "Bringing the earlier partition up to date",
}


def level_titles(found: Recommendation) -> dict[int, str]:
    """Of the levels that have one, by their place from 0."""
    is_steered = found.known or found.settings.communities or found.settings.min_size
    middle = "As you asked" if is_steered else "Recommended"
    middle = "Carried over" if found.level.candidate == "carried" else middle
    views = {"Broad": found.broad, middle: found.level, "Fine": found.fine}
    return {found.levels.index(level): title for title, level in views.items() if level}


def level_table(found: Recommendation) -> TextTable:
    titles = {place + 1: f", {title.lower()}" for place, title in level_titles(found).items()}
    rows = [
        [
            f"{number}{titles.get(number, '')}",
            f"{level.count:,}",
            f"{level.partition.sizes[0]:,}",
            f"{level.bits_saved:z.3f}",
            f"{level.resolution:,.2f}",
            ORIGINS.get(level.candidate, level.candidate),
        ]
        for number, level in enumerate(found.levels, 1)
    ]
    return TextTable(HEADINGS, rows)
