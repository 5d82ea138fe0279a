"""Detection with and without the weights, side by side."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from rnbrw_core.arrays import Floats, label_numbers
from rnbrw_core.communities.detection import DEFAULT_FLOOR, checked_method
from rnbrw_core.communities.outcome import DEFAULT_RUNS, Outcome, assess
from rnbrw_core.communities.verdict import NO_WEIGHTS, verdict
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph
from rnbrw_core.walk.estimation import Progress
from rnbrw_core.walk.result import Estimate

PAPER_METHODS = ("louvain", "cnm")
REFINED = "Both sides were refined, so only the difference between them is due to the weights."


@dataclass(frozen=True)
class Comparison:
    outcomes: tuple[Outcome, ...]
    """For each method, the plain outcome and then the weighted one."""
    verdict: str
    scored_nodes: int
    """How many nodes have a known community. NMI and AMI are over those."""
    notices: tuple[str, ...] = ()

    def __str__(self) -> str:
        return self.verdict

    def outcome(self, method: str, *, weighted: bool) -> Outcome:
        for outcome in self.outcomes:
            if outcome.method == method and (outcome.weighting != "none") == weighted:
                return outcome
        raise InputError(f"This comparison did not run the method {method!r}.")

    def to_dict(self) -> dict[str, Any]:
        """The scores and the verdict, ready for JSON."""
        return {
            "verdict": self.verdict,
            "scored_nodes": self.scored_nodes,
            "outcomes": [outcome.to_dict() for outcome in self.outcomes],
            "notices": list(self.notices),
        }


def compare(
    graph: Graph,
    estimate: Estimate,
    *,
    methods: Sequence[str] = PAPER_METHODS,
    floor: float = DEFAULT_FLOOR,
    refine: bool = False,
    seed: int = 0,
    runs: int = DEFAULT_RUNS,
    progress: Progress | None = None,
) -> Comparison:
    """Run Louvain and CNM with and without an estimate's weights, and say what changed.

    A random method runs from `runs` seeds. A difference inside their spread is not called a win.
    `refine` applies to both sides.

    >>> from rnbrw_core import estimate, ring_of_cliques
    >>> ring = ring_of_cliques(cliques=30, size=5)
    >>> comparison = compare(ring, estimate(ring))
    >>> comparison.outcome("louvain", weighted=True).nmi
    Spread(mean=1.0, sd=0.0)
    """
    if estimate.graph is not graph and estimate.graph.fingerprint != graph.fingerprint:
        raise InputError("This estimate belongs to another graph. Run `estimate` on this one.")
    options: dict[str, Any] = {"floor": floor, "refine": refine, "seed": seed, "runs": runs}
    return compare_weights(
        graph, "rnbrw", estimate.weights, methods=methods, progress=progress, **options
    )


def compare_weights(
    graph: Graph,
    weighting: str,
    weights: Floats,
    *,
    methods: Sequence[str] = PAPER_METHODS,
    progress: Progress | None = None,
    **options: Any,
) -> Comparison:
    """`compare` for the weights of any weighting. The options are those of `assess`."""
    methods = [methods] if isinstance(methods, str) else list(dict.fromkeys(methods))
    if not methods:
        raise InputError("Name at least one method to compare.")
    for method in methods:
        checked_method(graph, method)
    outcomes: list[Outcome] = []
    for method in methods:
        for side in (("none", None), (weighting, weights)):
            outcomes.append(assess(graph, method, *side, **options))
            if progress:
                progress(len(outcomes) / (2 * len(methods)))
    pairs = list(zip(outcomes[::2], outcomes[1::2], strict=True))
    notices = (notice for outcome in outcomes for notice in outcome.partition.notices)
    said = verdict(pairs) if weights.any() else NO_WEIGHTS
    return Comparison(
        outcomes=tuple(outcomes),
        verdict=f"{said} {REFINED}" if outcomes[0].refined else said,
        scored_nodes=0 if graph.truth is None else int((label_numbers(graph.truth) >= 0).sum()),
        notices=tuple(dict.fromkeys(notices)),
    )
