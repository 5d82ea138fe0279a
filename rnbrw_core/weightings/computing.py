"""The one place that chooses between RNBRW, a rival and no weights."""

from dataclasses import replace

import numpy as np

from rnbrw_core.arrays import Floats, group_numbers
from rnbrw_core.errors import InputError, look_up
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.graph.simplify import pair_keys
from rnbrw_core.messages import option
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.estimation import IN_PROCESS, Execution, run_walks
from rnbrw_core.walk.exact import exact_probabilities
from rnbrw_core.walk.history import record_history
from rnbrw_core.walk.input_weights import as_weights, check_input_weights
from rnbrw_core.weightings.catalogue import COLUMN, WEIGHTING_OF_CREDIT, WEIGHTINGS
from rnbrw_core.weightings.edge_weights import EdgeWeights

NO_WALK_CLOSES = "No walk can close a cycle, so every weight is 0."


def weigh(graph: Graph, name: str, *, seed: int = 0) -> Floats:
    """Weight the edges by RNBRW or by one of its rivals.

    RNBRW follows the arcs of a directed graph. The others see it as undirected, and share a pair's
    weight between its two arcs. None of them looks at the input weights.

    Parameters
    ----------
    graph : Graph
    name : str
        "rnbrw", "rnbrw-cycle" (whole-cycle credit), "werw-kpath", "simrank", "diffusion",
        "khadivi", "loop-modulus", "cosine", "radicchi", "none" for equal weights, or
        "column:" and the name of a column of the graph's edges.
    seed : int, default 0
        For RNBRW and "werw-kpath"; the others are not random.

    Returns
    -------
    ndarray
        A weight for each row of `graph.edges`. They sum to 2m, unless all are 0.

    Raises
    ------
    InputError
        If the graph has no edges, or is beyond the weighting's size limit.

    Examples
    --------
    >>> from rnbrw_core import house
    >>> sorted(weigh(house(), "radicchi").tolist())
    [1.5, 1.5, 1.5, 1.5, 3.0, 3.0]
    """
    return compute_weights(graph, name, WalkSettings(seed=seed)).weights


def compute_weights(
    graph: Graph,
    weighting: str,
    settings: WalkSettings,
    execution: Execution = IN_PROCESS,
    *,
    exact: bool = False,
    keep_history: bool = False,
) -> EdgeWeights:
    """`exact` lists every walk in place of sampling them. Only walkers have a history to keep."""
    require_edges(graph)
    chosen = look_up("weighting", weighting, WEIGHTINGS)
    if reason := chosen.refusal(graph):
        raise InputError(f"{reason} Choose another weighting, such as rnbrw.")
    if not chosen.walks:
        if exact or settings.walkers is not None or settings.credit != "closing":
            raise InputError(
                f"{option('walkers')}, {option('credit')} and {option('exact', True)} belong to "
                f"RNBRW, not to {option('weighting', weighting)}. Leave them out."
            )
        return _without_walks(graph, weighting, settings)
    settings = settings_for(weighting, settings)
    if exact:
        use = settings.input_weights
        shares = exact_probabilities(graph, input_weights=use, credit=settings.credit)
        weights = as_weights(graph, shares, use)
        notices = () if shares.any() else (NO_WALK_CLOSES,)
        name = WEIGHTING_OF_CREDIT[settings.credit]
        return EdgeWeights(graph, name, settings, weights, weights, shares, notices=notices)
    if keep_history:
        history = record_history(graph, settings, execution)
        return EdgeWeights.of(history.latest, history)
    return EdgeWeights.of(run_walks(graph, settings, execution))


def settings_for(weighting: str, settings: WalkSettings) -> WalkSettings:
    """The weighting "rnbrw-cycle" is short for "rnbrw" with whole-cycle credit."""
    return replace(settings, credit="cycle") if weighting == "rnbrw-cycle" else settings


def _without_walks(graph: Graph, weighting: str, settings: WalkSettings) -> EdgeWeights:
    """A rival has no steps to bias, so any use of the input weights multiplies it by them."""
    check_input_weights(graph, settings.input_weights)
    chosen = WEIGHTINGS[weighting]
    assert chosen.score
    arguments = (settings.seed,) if chosen.is_random else ()
    if graph.directed and not weighting.startswith(COLUMN):
        pair, first = group_numbers(pair_keys(graph.edges, graph.n, ordered=False))
        scores = chosen.score(Graph(graph.names, graph.edges[first]), *arguments)[pair]
        arcs_of_pair = np.bincount(pair)[pair]
    else:
        scores, arcs_of_pair = chosen.score(graph, *arguments), np.ones(graph.m, np.int64)
    use = "multiply" if settings.uses_input_weights else "ignore"
    # Each arc counts in the baseline, so for detection each carries its pair's whole score.
    for_detection = None if weighting == "none" else as_weights(graph, scores, use)
    reported = as_weights(graph, scores / arcs_of_pair, use)
    return EdgeWeights(graph, weighting, settings, reported, for_detection)
