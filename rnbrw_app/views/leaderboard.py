"""Weightings and methods in one table, with the time that each took."""

from collections.abc import Sequence

from rnbrw_app.views.glossary import GLOSSARY
from rnbrw_app.views.scores import TextTable, score_table
from rnbrw_core.communities.leaderboard import LeaderboardRow


def leaderboard_table(rows: Sequence[LeaderboardRow]) -> TextTable:
    """Best AMI first; without known communities, most bits saved first."""
    ranked = sorted(rows, key=lambda row: -(row.outcome.ami or row.outcome.bits_saved).mean)
    scores = score_table([row.outcome for row in ranked])
    headings = {**scores.headings, "Seconds": GLOSSARY["Seconds"]}
    cells = zip(scores.rows, ranked, strict=True)
    return TextTable(headings, [[*texts, f"{row.seconds:.3f}"] for texts, row in cells])


def leaderboard_note(rows: Sequence[LeaderboardRow], baseline: str) -> str:
    order = "Ranked by AMI; a difference inside the spread is no win."
    if rows[0].outcome.ami is None:
        order = "Ranked by bits saved, which is evidence and not proof."
    return (
        f"{order} Every weighting starts from the same baseline: {baseline}. Random methods give "
        "the mean ± standard deviation over seeds. The rivals are untuned."
    )
