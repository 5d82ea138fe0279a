"""The table of scores, as text cells that the terminal, the app and the report all show."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from rnbrw_app.views.glossary import GLOSSARY
from rnbrw_core import Comparison, Graph
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.outcome import Outcome, Spread
from rnbrw_core.weightings import WEIGHTINGS
from rnbrw_core.wording import counted


class TextTable(NamedTuple):
    headings: dict[str, str]
    """Each heading with what it means."""
    rows: list[list[str]]


class ScoreColumn(NamedTuple):
    meaning: str
    cell: Callable[[Outcome], str | None]


def outcome_title(outcome: Outcome) -> str:
    method = METHODS[outcome.method].title
    if outcome.weighting != "none":
        return f"{WEIGHTINGS[outcome.weighting].title} + {method}"
    return method if outcome.input_weights == "ignore" else f"Input weights + {method}"


def _spread(outcome: Outcome, score: Spread | None, digits: int = 3) -> str | None:
    if score is None:
        return None
    return f"{score.mean:z,.{digits}f}" + (f" ± {score.sd:.{digits}f}" if outcome.runs > 1 else "")


COLUMNS = {
    "Method": ScoreColumn(GLOSSARY["Method"], outcome_title),
    "AMI": ScoreColumn(GLOSSARY["AMI"], lambda o: _spread(o, o.ami)),
    "NMI": ScoreColumn(GLOSSARY["NMI"], lambda o: _spread(o, o.nmi)),
    "Bits saved": ScoreColumn(GLOSSARY["Bits saved"], lambda o: _spread(o, o.bits_saved)),
    "Modularity": ScoreColumn(GLOSSARY["Modularity"], lambda o: _spread(o, o.modularity)),
    "Communities": ScoreColumn(
        GLOSSARY["Communities"], lambda o: _spread(o, o.communities, int(o.runs > 1))
    ),
    "Sizes": ScoreColumn(
        GLOSSARY["Sizes"], lambda o: f"{o.partition.sizes[-1]:,}–{o.partition.sizes[0]:,}"
    ),
    "Stability": ScoreColumn(
        GLOSSARY["Stability"], lambda o: None if o.stability is None else f"{o.stability:.3f}"
    ),
}


def score_table(outcomes: Sequence[Outcome]) -> TextTable:
    """One row for each outcome. A column with nothing to show is left out."""
    cells = {name: [column.cell(o) for o in outcomes] for name, column in COLUMNS.items()}
    shown = {name: column for name, column in cells.items() if any(column)}
    rows = [[cell or "–" for cell in row] for row in zip(*shown.values(), strict=True)]
    return TextTable({name: COLUMNS[name].meaning for name in shown}, rows)


def score_note(graph: Graph, comparison: Comparison) -> str:
    """What a reader of the table must know."""
    runs = max(outcome.runs for outcome in comparison.outcomes)
    notes = [f"The baseline is {comparison.baseline}."]
    if runs > 1:
        notes.append(f"Mean ± standard deviation over {runs} seeds; the pictures show the first.")
    if 0 < comparison.scored_nodes < graph.n:
        notes.append(
            f"AMI and NMI are over the {comparison.scored_nodes:,} nodes with a known community."
        )
    if lone := int((graph.degrees == 0).sum()):
        notes.append(f"The communities include {counted(lone, 'lone node')}, as groups of one.")
    notes.append("Plain methods maximise modularity itself, so it cannot say which side is better.")
    return " ".join(notes)
