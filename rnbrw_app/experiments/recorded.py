"""The cells of each quick preset as they were recorded, for the page to open on.

    python -m scripts.record_experiments

makes them again.
"""

from functools import cache
from pathlib import Path

from rnbrw_core.experiments.journal import Journal
from rnbrw_core.experiments.plan import ExperimentPlan
from rnbrw_core.experiments.summary import CellResults

RECORDED = Path(__file__).with_name("recorded.jsonl")


def recorded_results(plan: ExperimentPlan) -> CellResults:
    """All of the plan's cells, or none."""
    results = _journal().results(plan.cells)
    return results if len(results) == len(plan.cells) else {}


@cache
def _journal() -> Journal:
    journal = Journal()
    journal.load(RECORDED.read_bytes())
    return journal
