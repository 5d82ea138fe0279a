"""The one table of facts about edges, which feeds the tooltip, the edge table and the exports.

A new fact is a function of the `EdgeWeights`, and a line at the end of the table.
"""

from collections.abc import Callable
from operator import attrgetter
from typing import NamedTuple

from rnbrw_core.arrays import Floats, Values
from rnbrw_core.weightings.edge_weights import EdgeWeights


class EdgeFact(NamedTuple):
    compute: Callable[[EdgeWeights], Values | None]
    """A number for each edge; or None, where the fact does not apply."""
    title: str
    about: str
    is_detail: bool = False
    """Then only the edge table shows it."""


def standard_error(it: EdgeWeights) -> Floats | None:
    return it.estimate.stderr if it.estimate else None


def exact_probability(it: EdgeWeights) -> Floats | None:
    return it.history.exact if it.history else None


EDGE_FACTS = {
    "count": EdgeFact(attrgetter("counts"), "Walks closed", "How many walks this edge closed."),
    "probability": EdgeFact(
        attrgetter("probabilities"), "Probability", "π, the edge's share of the walks that closed."
    ),
    "weight": EdgeFact(attrgetter("weights"), "Weight", "2m·π, so that the mean weight is 2."),
    "stderr": EdgeFact(standard_error, "± error", "The standard error of π.", is_detail=True),
    "exact": EdgeFact(
        exact_probability, "Exact π", "From listing every possible walk.", is_detail=True
    ),
}


def edge_facts(it: EdgeWeights, *, with_details: bool = False) -> dict[str, Values | None]:
    """By the names of their columns in an export."""
    wanted = ((name, x) for name, x in EDGE_FACTS.items() if with_details or not x.is_detail)
    return {name: fact.compute(it) for name, fact in wanted}
