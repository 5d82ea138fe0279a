"""Detection with and without the weights, side by side."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from rnbrw_core.arrays import label_numbers
from rnbrw_core.communities.detection import checked_method, for_method, untaken_notices
from rnbrw_core.communities.outcome import DEFAULT_RUNS, Outcome, OutcomePair, assess
from rnbrw_core.communities.verdict import NO_WEIGHTS, UNWEIGHTED, baseline_of, verdict
from rnbrw_core.display import card
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.graph.frames import DataFrame, as_frame
from rnbrw_core.graph.given_values import edge_values
from rnbrw_core.inputs import GraphLike, converted
from rnbrw_core.runtime.progress import Progress, reporting
from rnbrw_core.settings import DetectionSettings, WalkSettings
from rnbrw_core.walk.result import Estimate
from rnbrw_core.weightings import EdgeWeights

PAPER_METHODS = ("louvain", "cnm")
REFINED = "Both sides were refined, so only the difference between them is due to the weights."


@dataclass(frozen=True, repr=False)
class Comparison:
    """What the weights changed.

    Attributes
    ----------
    verdict : str
        In plain words, claiming no more than the scores show.
    pairs : dict
        For each method, its `plain` and its `weighted` Outcome.
    first : OutcomePair
        The pair of the first method.
    outcomes : tuple of Outcome
        The same in one row: for each method, the plain one and then the weighted one.
    baseline : str
        What the plain side ran on.
    scored_nodes : int
        How many nodes have a known community. NMI and AMI are over those.
    settings : DetectionSettings
        With the first of the methods.
    walk_settings : WalkSettings
        Those of the weights.
    notices : tuple of str
    """

    outcomes: tuple[Outcome, ...]
    verdict: str
    scored_nodes: int
    notices: tuple[str, ...] = ()
    baseline: str = UNWEIGHTED
    settings: DetectionSettings = field(default_factory=DetectionSettings)
    walk_settings: WalkSettings = field(default_factory=WalkSettings)
    _weights: EdgeWeights | None = field(default=None, compare=False)
    """For drawing it. Comparisons that cross between processes go without."""

    def __repr__(self) -> str:
        return f"<Comparison: {self.verdict}>"

    def _repr_html_(self) -> str:
        means = {k: x for k, x in self._columns().items() if any(x) and not k.endswith("_sd")}
        return card("Comparison", [self.verdict, *self.notices], means, len(self.outcomes))

    def to_pandas(self) -> DataFrame:
        """A row for each method, with and without the weights.

        Returns
        -------
        pandas.DataFrame
            method, weighting, and each score's mean, with its spread as in `ami_sd`.
        """
        return as_frame(self._columns())

    def _columns(self) -> dict[str, list[Any]]:
        columns = {x: [getattr(o, x) for o in self.outcomes] for x in ("method", "weighting")}
        for name in ("communities", "modularity", "bits_saved", "nmi", "ami"):
            if all(scores := [getattr(outcome, name) for outcome in self.outcomes]):
                columns[name], columns[f"{name}_sd"] = map(list, zip(*scores, strict=True))
        return columns

    def __str__(self) -> str:
        return self.verdict

    @property
    def pairs(self) -> dict[str, OutcomePair]:
        return {
            method: OutcomePair(*(self.outcome(method, weighted=side) for side in (False, True)))
            for method in dict.fromkeys(outcome.method for outcome in self.outcomes)
        }

    @property
    def first(self) -> OutcomePair:
        return self.pairs[self.settings.method]

    def outcome(self, method: str, *, weighted: bool) -> Outcome:
        """One side of one method's pair.

        Parameters
        ----------
        method : str
            One of those that were compared.
        weighted : bool

        Returns
        -------
        Outcome
        """
        for outcome in self.outcomes:
            if outcome.method == method and (outcome.weighting != "none") == weighted:
                return outcome
        raise InputError(f"This comparison did not run the method {method!r}.")

    def to_dict(self) -> dict[str, Any]:
        """The scores and the verdict as plain values.

        Returns
        -------
        dict
            Ready for JSON.
        """
        return {
            "verdict": self.verdict,
            "baseline": self.baseline,
            "scored_nodes": self.scored_nodes,
            "outcomes": [outcome.to_dict() for outcome in self.outcomes],
            "notices": list(self.notices),
        }


def compared_weights(comparison: Comparison) -> EdgeWeights | None:
    return comparison._weights


def compare(
    graph: GraphLike,
    estimate: Estimate,
    *,
    methods: Sequence[str] = PAPER_METHODS,
    resolution: float = 1.0,
    floor: float = 0.01,
    refine: bool = False,
    seed: int = 0,
    runs: int = DEFAULT_RUNS,
    progress: Progress | bool | None = None,
) -> Comparison:
    """Run Louvain and CNM with and without an estimate's weights, and say what changed.

    The two sides differ in RNBRW alone. If the estimate used the graph's input weights, the plain
    side and `refine` use them too; on a directed graph, both sides add a pair's two arcs.

    Parameters
    ----------
    graph : Graph, or anything that `find_communities` takes
        With its known communities, if there are any to score against.
    estimate : Estimate
    methods : sequence of str, default ("louvain", "cnm")
        Any of the methods of `detect`.
    resolution, floor, refine, seed
        As in `detect`, for both sides. A method without a resolution runs as it always does, with
        a notice.
    runs : int, default 5
        The seeds from which a random method runs. A difference inside their spread is no win.
    progress : bool or callable, optional
        True shows a bar. A function is called with the share that is done, and can stop the
        work by raising.

    Returns
    -------
    Comparison

    Raises
    ------
    InputError
        If the estimate belongs to another graph, or the graph is beyond a method's size limit.

    Examples
    --------
    >>> from rnbrw_core import estimate, ring_of_cliques
    >>> ring = ring_of_cliques(cliques=30, size=5)
    >>> compare(ring, estimate(ring)).pairs["louvain"].weighted.nmi
    Spread(mean=1.0, sd=0.0)
    """
    graph = converted(graph)  # `estimate` has given the warnings
    require_edges(graph)
    if not isinstance(estimate, Estimate):
        raise InputError(f"Give what `estimate` returned, not a {type(estimate).__name__}.")
    edge_values(graph, estimate)
    settings = DetectionSettings(resolution=resolution, floor=floor, refine=refine, seed=seed)
    weights = replace(EdgeWeights.of(estimate), graph=graph)
    with reporting(progress, "Comparing") as report:
        return replace(compare_weights(weights, settings, methods, runs, report), _weights=weights)


def compare_weights(
    weights: EdgeWeights,
    settings: DetectionSettings,
    methods: Sequence[str] = PAPER_METHODS,
    runs: int = DEFAULT_RUNS,
    progress: Progress | None = None,
) -> Comparison:
    """`compare` for the weights of any weighting. `methods` stand in for that of the settings."""
    graph, of_methods = weights.graph, checked_methods(weights.graph, settings, methods)
    pairs: list[OutcomePair] = []
    for each in of_methods:
        sides = []
        for side in (weights.baseline(), weights):
            sides.append(assess(side, each, runs))
            if progress:
                progress((len(pairs) + len(sides) / 2) / len(of_methods))
        pairs.append(OutcomePair(*sides))
    outcomes = tuple(outcome for pair in pairs for outcome in pair)
    notices = [notice for outcome in outcomes for notice in outcome.partition.notices]
    notices += untaken_notices(settings, [each.method for each in of_methods])

    baseline = baseline_of(weights)
    sentences = [verdict(pairs) if weights.weights.any() else NO_WEIGHTS]
    if baseline != UNWEIGHTED:
        sentences.append(f"The baseline is {baseline}.")
    if settings.refine:
        sentences.append(REFINED)
    return Comparison(
        outcomes=outcomes,
        verdict=" ".join(sentences),
        scored_nodes=0 if graph.truth is None else int((label_numbers(graph.truth) >= 0).sum()),
        notices=tuple(dict.fromkeys(notices)),
        baseline=baseline,
        settings=replace(settings, method=of_methods[0].method),
        walk_settings=weights.settings,
    )


def checked_methods(
    graph: Graph, settings: DetectionSettings, methods: Sequence[str]
) -> list[DetectionSettings]:
    """The settings of each method, once all are known to run on this graph."""
    names = [methods] if isinstance(methods, str) else dict.fromkeys(methods)
    if not names:
        raise InputError("Name at least one method to compare.")
    of_methods = [for_method(settings, name) for name in names]
    for each in of_methods:
        checked_method(graph, each)
    return of_methods
