"""From a study's cells to a tidy table, and to the paired differences over its graphs."""

from collections.abc import Mapping
from typing import NamedTuple

from rnbrw_core.arrays import objects
from rnbrw_core.communities.effects import SMALLEST_CHANGE, Effect
from rnbrw_core.experiments.cells import DONE, CellResult, StudyCell
from rnbrw_core.experiments.study import PLAIN, StudyPlan
from rnbrw_core.experiments.summary import NOT_RUN
from rnbrw_core.formats.writing import table_csv

StudyResults = Mapping[StudyCell, CellResult]
MEASURES = (
    *("ami", "communities", "separation", "same_count_ami", "shuffled_ami"),
    *("nmi", "bits_saved", "nodes", "edges"),
)


class Gain(NamedTuple):
    """Of one weighting and method, on one graph."""

    graph: str
    before: float
    after: float
    separation: float | None


def main_measure(plan: StudyPlan) -> str:
    """If any graph has known communities, those without are left out of the differences."""
    return "ami" if any(x.truth is not None for x in plan.graphs.values()) else "bits_saved"


def gains(plan: StudyPlan, results: StudyResults) -> dict[tuple[str, str], list[Gain]]:
    """By weighting and method, on each graph where both sides have a score."""
    name, found = main_measure(plan), dict[tuple[str, str], list[Gain]]()
    scored = {x: result.measures for x, result in results.items() if name in result.measures}
    plain = {(x.graph, x.method): scored[x][name] for x in scored if x.weighting == PLAIN}
    for cell, measures in scored.items():
        if cell.weighting != PLAIN and (before := plain.get((cell.graph, cell.method))) is not None:
            gain = Gain(cell.graph, before, measures[name], measures.get("separation"))
            found.setdefault((cell.weighting, cell.method), []).append(gain)
    return found


def effect_over(gains: list[Gain]) -> Effect:
    """Each graph is a run, which the weighting wins or loses if the difference is not slight."""
    changes = [x.after - x.before for x in gains]
    return Effect.of([x.before for x in gains], [x.after for x in gains])._replace(
        wins=sum(x > SMALLEST_CHANGE for x in changes),
        losses=sum(x < -SMALLEST_CHANGE for x in changes),
    )


def study_csv(plan: StudyPlan, results: StudyResults) -> bytes:
    """A row for every cell, run or not."""
    ended = [results.get(cell, CellResult(NOT_RUN)) for cell in plan.cells]
    columns = {
        x: [getattr(cell, x) for cell in plan.cells] for x in ("graph", "weighting", "method")
    }
    columns |= {x: [result.measures.get(x) for result in ended] for x in MEASURES}
    columns |= {x: [getattr(cell, x) for cell in plan.cells] for x in ("runs", "seed")}
    columns |= {x: [getattr(result, x) for result in ended] for x in ("status", "note")}
    return table_csv({name: objects(values) for name, values in columns.items()})


def study_troubles(results: StudyResults) -> list[str]:
    return [
        f"{cell.graph}, {cell.weighting} with {cell.method}: {result.status}. {result.note}"
        for cell, result in results.items()
        if result.status != DONE
    ]
