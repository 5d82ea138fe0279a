"""Communities from a graph and, optionally, weights for its edges."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from rnbrw_core.communities.methods import METHODS, Method
from rnbrw_core.communities.partition import Partition, by_size, with_graph
from rnbrw_core.communities.refinement import refined
from rnbrw_core.communities.undirected import Pairs, linked_pairs
from rnbrw_core.errors import InputError, look_up
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.graph.given_values import WeightsLike, edge_values, finite_weights, refuse_negative
from rnbrw_core.inputs import GraphLike, as_graph
from rnbrw_core.messages import option
from rnbrw_core.runtime.seeded_igraph import bare_igraph, seeded
from rnbrw_core.settings import DEFAULTS, DetectionSettings, WalkSettings
from rnbrw_core.walk.result import Estimate
from rnbrw_core.weightings import EdgeWeights
from rnbrw_core.weightings.catalogue import GIVEN

ALL_ZERO = "Every weight is 0, so communities were detected without weights."
ALL_ZERO_BUT_INPUT = "Every weight is 0, so communities were detected on the input weights alone."


def detect(
    graph: GraphLike,
    method: str = "louvain",
    weights: WeightsLike | None = None,
    *,
    resolution: float = 1.0,
    floor: float = 0.01,
    refine: bool = False,
    seed: int = 0,
) -> Partition:
    """Divide the nodes into communities.

    Parameters
    ----------
    graph : Graph, or anything that `find_communities` takes
        In a directed graph, the two arcs of a pair are added.
    method : str, default "louvain"
        "louvain", "cnm", "leiden", "infomap", "label-propagation", "walktrap", "spinglass",
        "edge-betweenness" or "ecg".
    weights : array or Estimate, optional
        A weight of 0 or more for each row of `graph.edges`. Without any, all count alike.
    resolution : float, default 1
        For "louvain" and "leiden". Above 1 they find more and smaller communities.
    floor : float, default 0.01
        Each weight is first raised to at least this share of the mean, so that an edge which
        closed no walk still holds its ends together. The paper's recipe has 0, and an edge left
        at 0 counts as absent.
    refine : bool, default False
        Then fit the resolution to the communities found, and improve them with Leiden on the
        unweighted graph. It keeps the input weights if `weights` is `graph.input_weights`, or an
        Estimate that used them. It is no part of the paper's method.
    seed : int, default 0

    Returns
    -------
    Partition
        No community of which spans two components.

    Raises
    ------
    InputError
        If the weights are negative or belong to another graph, the method does not take a setting
        that was changed, or the graph is beyond the method's size limit.

    Examples
    --------
    >>> from rnbrw_core import estimate, ring_of_cliques
    >>> ring = ring_of_cliques(cliques=30, size=5)
    >>> len(detect(ring, "louvain", estimate(ring)).sizes)
    30
    """
    settings = DetectionSettings(
        method=method, resolution=resolution, floor=floor, refine=refine, seed=seed
    )
    graph = as_graph(graph, has_weights=weights is not None)
    checked_method(graph, settings)
    used, own = as_edge_weights(graph, weights), graph.input_weights
    if (
        used.weighting == GIVEN
        and own is not None
        and np.array_equal(used.weights, own)
        and own.any()
    ):
        used = replace(
            used, settings=WalkSettings(input_weights="multiply")
        )  # so refining keeps them
    return with_graph(find_partition(used, settings), graph)


def find_partition(weights: EdgeWeights, settings: DetectionSettings) -> Partition:
    graph, used, notices = weights.graph, weights.for_detection, []
    method = checked_method(graph, settings)
    if used is not None and not used.any():
        used = None
        notices.append(ALL_ZERO_BUT_INPUT if weights.settings.uses_input_weights else ALL_ZERO)

    def baseline() -> Pairs:
        own = weights.baseline_weights
        return linked_pairs(graph, own).floored(0 if own is None else settings.floor)

    pairs = baseline() if used is None else linked_pairs(graph, used).floored(settings.floor)
    network = bare_igraph(graph.n, pairs.edges)
    with seeded(settings.seed):
        own_settings = {name: getattr(settings, name) for name in method.takes}
        found = np.array(method.find(network, pairs.weights, **own_settings))
        # Infomap's teleporting walker can join nodes that no path does.
        labels = by_size(found * graph.n + network.connected_components().membership)
        if settings.refine:
            labels = refined(baseline(), labels)
    return Partition(labels, graph.names, tuple(notices), settings)


def checked_method(graph: Graph, settings: DetectionSettings) -> Method:
    require_edges(graph)
    method = look_up("method", settings.method, METHODS)
    if reason := method.refusal(graph):
        raise InputError(f"{reason} Choose another method, such as louvain.")
    for name in settings_not_taken(settings):
        takers = " or ".join(key for key, other in METHODS.items() if name in other.takes)
        raise InputError(
            f"{method.title} has no {name}. Leave out {option(name)}, or choose {takers}."
        )
    return method


def settings_not_taken(settings: DetectionSettings) -> list[str]:
    """The changed settings that belong to other methods only."""
    others = {name for method in METHODS.values() for name in method.takes}
    own = look_up("method", settings.method, METHODS).takes
    return [name for name in settings.changed() if name in others and name not in own]


def for_method(settings: DetectionSettings, method: str) -> DetectionSettings:
    """The settings as far as another method takes them."""
    asked = replace(settings, method=method)
    return replace(asked, **{name: DEFAULTS[name] for name in settings_not_taken(asked)})


def untaken_notices(settings: DetectionSettings, methods: Iterable[str]) -> list[str]:
    return [
        f"{METHODS[method].title} has no {name}, so it ran as it always does."
        for method in methods
        for name in settings_not_taken(replace(settings, method=method))
    ]


def as_edge_weights(graph: Graph, given: WeightsLike | None) -> EdgeWeights:
    if given is None:
        return EdgeWeights(graph, "none", WalkSettings(), np.full(graph.m, 2.0), None)
    weights = finite_weights(edge_values(graph, given), graph.names, graph.edges)
    refuse_negative(weights, graph.names, graph.edges, "Detection needs weights of 0 or more.")
    if isinstance(given, Estimate):
        return replace(EdgeWeights.of(given), graph=graph)
    return EdgeWeights(graph, GIVEN, WalkSettings(), weights, weights)
