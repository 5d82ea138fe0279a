"""Detection with and without the weights, side by side."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from rnbrw_core.arrays import label_numbers
from rnbrw_core.communities.controls import controls_for
from rnbrw_core.communities.detection import (
    as_edge_weights,
    checked_method,
    for_method,
    untaken_notices,
)
from rnbrw_core.communities.effects import Effect, affordable_runs, effects_of
from rnbrw_core.communities.outcome import DEFAULT_RUNS, Outcome, OutcomePair, assess, scores_of
from rnbrw_core.communities.verdict import NO_WEIGHTS, UNWEIGHTED, baseline_of, verdict
from rnbrw_core.display import card
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.graph.frames import DataFrame, as_frame
from rnbrw_core.graph.given_values import WeightsLike
from rnbrw_core.inputs import GraphLike, converted
from rnbrw_core.runtime.progress import Progress, reporting
from rnbrw_core.settings import DetectionSettings, WalkSettings
from rnbrw_core.walk.estimation import IN_PROCESS, Execution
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
    effects : dict
        What the verdict rests on. For each method, its mean score `before` and `after`, the
        `margin` of the 95% interval of their difference, and the `wins` and `losses` of the weights
        in so many `runs`. Each of those has walks of its own, unless the graph is very large.
    controls : dict
        If they were asked for, two Outcomes of Louvain: "same_count", without the weights at the
        resolution that gives as many communities, and "shuffled", with the weights shuffled.
    """

    outcomes: tuple[Outcome, ...]
    verdict: str
    scored_nodes: int
    notices: tuple[str, ...] = ()
    baseline: str = UNWEIGHTED
    settings: DetectionSettings = field(default_factory=DetectionSettings)
    walk_settings: WalkSettings = field(default_factory=WalkSettings)
    effects: Mapping[str, Effect] = field(default_factory=dict)
    controls: Mapping[str, Outcome] = field(default_factory=dict)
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
            "effects": {method: effect._asdict() for method, effect in self.effects.items()},
            "controls": {name: outcome.to_dict() for name, outcome in self.controls.items()},
        }


def compared_weights(comparison: Comparison) -> EdgeWeights | None:
    return comparison._weights


def compare(
    graph: GraphLike,
    estimate: WeightsLike,
    *,
    methods: Sequence[str] = PAPER_METHODS,
    resolution: float = 1.0,
    floor: float = 0.01,
    refine: bool = False,
    seed: int = 0,
    runs: int = DEFAULT_RUNS,
    controls: bool = False,
    progress: Progress | bool | None = None,
) -> Comparison:
    """Run Louvain and CNM with and without an estimate's weights, and say what changed.

    The two sides differ in RNBRW alone. If the estimate used the graph's input weights, the plain
    side and `refine` use them too; on a directed graph, both sides add a pair's two arcs.

    Parameters
    ----------
    graph : Graph, or anything that `find_communities` takes
        With its known communities, if there are any to score against.
    estimate : Estimate or array
        Or weights of your own: one of 0 or more for each row of `graph.edges`.
    methods : sequence of str, default ("louvain", "cnm")
        Any of the methods of `detect`.
    resolution, floor, refine, seed
        As in `detect`, for both sides. A method without a resolution runs as it always does, with
        a notice.
    runs : int, default 5
        The seeds from which a random method runs for the outcomes. The verdict takes up to 40 runs
        of its own, where they are cheap.
    controls : bool, default False
        Also run the two controls, which say where a gain comes from.
    progress : bool or callable, optional
        True shows a bar. A function is called with the share that is done, and can stop the
        work by raising.

    Returns
    -------
    Comparison

    Raises
    ------
    InputError
        If the weights belong to another graph, or the graph is beyond a method's size limit.

    Examples
    --------
    >>> from rnbrw_core import estimate, ring_of_cliques
    >>> ring = ring_of_cliques(cliques=30, size=5)
    >>> compare(ring, estimate(ring)).pairs["louvain"].weighted.nmi
    Spread(mean=1.0, sd=0.0)
    """
    graph = converted(graph)  # `estimate` has given the warnings
    require_edges(graph)
    if estimate is None:
        raise InputError("Give what `estimate` returned, or a weight for each edge.")
    weights = as_edge_weights(graph, estimate)
    settings = DetectionSettings(resolution=resolution, floor=floor, refine=refine, seed=seed)
    with reporting(progress, "Comparing") as reporter:
        report = reporter or (lambda share: None)
        found = compare_weights(weights, settings, methods, runs, lambda x: report(x / 2))
        found = with_more_runs(found, weights, Execution(progress=lambda x: report((1 + x) / 2)))
        return replace(with_controls(found, weights) if controls else found, _weights=weights)


def compare_weights(
    weights: EdgeWeights,
    settings: DetectionSettings,
    methods: Sequence[str] = PAPER_METHODS,
    runs: int = DEFAULT_RUNS,
    progress: Progress | None = None,
) -> Comparison:
    """The outcomes under any weighting, with a first verdict that `with_more_runs` makes firm."""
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

    effects = {pair.plain.method: Effect.of(*map(scores_of, pair)) for pair in pairs}
    return Comparison(
        outcomes=outcomes,
        verdict=_verdict(weights, settings, effects),
        scored_nodes=0 if graph.truth is None else int((label_numbers(graph.truth) >= 0).sum()),
        notices=tuple(dict.fromkeys(notices)),
        baseline=baseline_of(weights),
        settings=replace(settings, method=of_methods[0].method),
        walk_settings=weights.settings,
        effects=effects,
    )


def with_more_runs(
    comparison: Comparison, weights: EdgeWeights, execution: Execution = IN_PROCESS
) -> Comparison:
    """The verdict from runs of its own, unless the graph is too large for that."""
    if not (runs := affordable_runs(weights)):
        return comparison
    methods = [for_method(comparison.settings, name) for name in comparison.pairs]
    effects = effects_of(weights, methods, runs, execution)
    verdict = _verdict(weights, comparison.settings, effects)
    return replace(comparison, effects=effects, verdict=verdict)


def with_controls(comparison: Comparison, weights: EdgeWeights) -> Comparison:
    settings, runs = comparison.settings, max(outcome.runs for outcome in comparison.outcomes)
    if "louvain" in comparison.pairs:
        weighted = comparison.pairs["louvain"].weighted
    else:
        weighted = assess(weights, for_method(settings, "louvain"), runs := DEFAULT_RUNS)
    controls = controls_for(weights, settings, weighted.communities.mean, runs)
    return replace(comparison, controls=controls)


def judge(comparison: Comparison, weights: EdgeWeights, execution: Execution) -> Comparison:
    """With the firm verdict and the controls, as one task for a worker process."""
    return with_controls(with_more_runs(comparison, weights, execution), weights)


def _verdict(
    weights: EdgeWeights, settings: DetectionSettings, effects: Mapping[str, Effect]
) -> str:
    has_truth = weights.graph.truth is not None
    sentences = [verdict(effects, has_truth) if weights.weights.any() else NO_WEIGHTS]
    if (baseline := baseline_of(weights)) != UNWEIGHTED:
        sentences.append(f"The baseline is {baseline}.")
    if settings.refine:
        sentences.append(REFINED)
    return " ".join(sentences)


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
