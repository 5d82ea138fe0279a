"""The tables that the command writes and the app offers, so that both give the same bytes."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rnbrw_core import Comparison, Estimate, Graph
from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.formats import Results

SINGLE_TABLE_FORMATS = ("csv", "tsv")


@dataclass(frozen=True)
class Weighed:
    """Weights from any source, with what is known of how they came about."""

    graph: Graph
    weighting: str
    weights: Floats
    counts: Ints | None = None
    probabilities: Floats | None = None
    settings: Mapping[str, str | int | float] = field(default_factory=dict)
    notices: tuple[str, ...] = ()

    @classmethod
    def of(cls, run: Estimate) -> "Weighed":
        settings = {
            key: getattr(run, key) for key in ("seed", "walkers", "closed", "input_weights")
        }
        return cls(
            run.graph, "rnbrw", run.weights, run.counts, run.probabilities, settings, run.notices
        )

    def results(
        self,
        format: str,
        partitions: Mapping[str, Ints] | None = None,
        **settings: str | int | float,
    ) -> Results:
        """A CSV has fixed columns; richer formats also carry the graph's own attributes."""
        return Results(
            self.graph,
            {"count": self.counts, "probability": self.probabilities, "weight": self.weights},
            partitions or {},
            {"weighting": self.weighting, **self.settings, **settings},
            attributes=format not in SINGLE_TABLE_FORMATS,
        )


def partition_columns(comparison: Comparison) -> dict[str, Ints]:
    """Columns such as "louvain" and "louvain_rnbrw"."""
    return {
        f"{o.method}_{o.weighting}".removesuffix("_none"): o.partition.labels
        for o in comparison.outcomes
    }
