"""The table of scores, as text cells that the terminal, the app and the report all show."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from rnbrw_app.views.glossary import GLOSSARY
from rnbrw_core import Comparison, Graph
from rnbrw_core.arrays import objects
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.outcome import Outcome, Spread
from rnbrw_core.formats.writing import table_csv
from rnbrw_core.weightings import WEIGHTINGS
from rnbrw_core.wording import counted


class TextTable(NamedTuple):
    headings: dict[str, str]
    """Each heading with what it means."""
    rows: list[list[str]]


def contender_title(weighting: str, method: str) -> str:
    title = METHODS[method].title
    return title if weighting == "none" else f"{WEIGHTINGS[weighting].title} + {title}"


def outcome_title(outcome: Outcome) -> str:
    title = contender_title(outcome.weighting, outcome.method)
    has_own = outcome.weighting == "none" and outcome.input_weights != "ignore"
    return f"Input weights + {title}" if has_own else title


def _spread(outcome: Outcome, score: Spread | None, digits: int = 3) -> str | None:
    if score is None:
        return None
    return f"{score.mean:z,.{digits}f}" + (f" ± {score.sd:.{digits}f}" if outcome.runs > 1 else "")


COLUMNS: dict[str, Callable[[Outcome], str | None]] = {
    "Method": outcome_title,
    "AMI": lambda o: _spread(o, o.ami),
    "NMI": lambda o: _spread(o, o.nmi),
    "Bits saved": lambda o: _spread(o, o.bits_saved),
    "Modularity": lambda o: _spread(o, o.modularity),
    "Communities": lambda o: _spread(o, o.communities, int(o.runs > 1)),
    "Sizes": lambda o: f"{o.partition.sizes[-1]:,}–{o.partition.sizes[0]:,}",
    "Stability": lambda o: None if o.stability is None else f"{o.stability:.3f}",
}
"""By their terms in the glossary."""


def score_table(outcomes: Sequence[Outcome]) -> TextTable:
    """One row for each outcome. A column with nothing to show is left out."""
    cells = {name: [cell(o) for o in outcomes] for name, cell in COLUMNS.items()}
    shown = {name: column for name, column in cells.items() if any(column)}
    rows = [[cell or "–" for cell in row] for row in zip(*shown.values(), strict=True)]
    return TextTable({name: GLOSSARY[name] for name in shown}, rows)


def comparison_table(comparison: Comparison) -> TextTable:
    """With the controls at its foot, if they have been run."""
    table = score_table([*comparison.outcomes, *comparison.controls.values()])
    if (same := comparison.controls.get("same_count")) and same.partition.settings:
        resolution = same.partition.settings.resolution
        table.rows[-2][0] = f"Control: same count (resolution {resolution:.3g})"
        table.rows[-1][0] = "Control: weights shuffled"
    return table


def table_as_csv(table: TextTable) -> bytes:
    """Numbers become numbers again, and a spread gets a column of its own."""
    columns: dict[str, Iterable[object]] = {}
    for k, heading in enumerate(table.headings):
        means, _, spreads = ([row[k].partition(" ± ")[x] for row in table.rows] for x in range(3))
        if k and any(spreads):
            columns |= {heading: map(_number, means), f"{heading} sd": map(_number, spreads)}
        else:
            columns[heading] = map(_number if k else str, [row[k] for row in table.rows])
    return table_csv({heading: objects(cells) for heading, cells in columns.items()})


def _number(cell: str) -> float | str | None:
    if not re.fullmatch(r"-?[\d,]+(\.\d+)?", cell):
        return None if cell in ("", "–") else cell
    return (float if "." in cell else int)(cell.replace(",", ""))


def score_note(graph: Graph, comparison: Comparison) -> str:
    """What a reader of the table must know."""
    runs = max(outcome.runs for outcome in comparison.outcomes)
    notes = [f"The baseline is {comparison.baseline}."]
    if runs > 1:
        notes.append(f"Mean ± standard deviation over {runs} seeds; the pictures show the first.")
    if (repeats := max((x.runs for x in comparison.effects.values()), default=0)) > runs:
        notes.append(
            f"The verdict rests on {repeats} other runs, so its means may differ a little."
        )
    if comparison.controls:
        notes.append("The controls run Louvain; the first borrows its count from the weights.")
    if 0 < comparison.scored_nodes < graph.n:
        notes.append(
            f"AMI and NMI are over the {comparison.scored_nodes:,} nodes with a known community."
        )
    if lone := int((graph.degrees == 0).sum()):
        notes.append(f"The communities include {counted(lone, 'lone node')}, as groups of one.")
    notes.append("Plain methods maximise modularity itself, so it cannot say which side is better.")
    return " ".join(notes)
