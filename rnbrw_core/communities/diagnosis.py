"""Why weights help or hurt: whether they tell the edges inside communities from those between."""

from dataclasses import dataclass

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values, group_numbers, label_numbers
from rnbrw_core.communities.detection import as_edge_weights, find_partition
from rnbrw_core.display import card
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.graph.frames import DataFrame, as_frame, end_names
from rnbrw_core.graph.given_values import WeightsLike
from rnbrw_core.graph.simplify import pair_keys
from rnbrw_core.inputs import GraphLike, converted
from rnbrw_core.settings import DetectionSettings
from rnbrw_core.weightings import EdgeWeights
from rnbrw_core.weightings.triangles import common_neighbours

MEANINGS = {
    0.95: "the weights tell the two kinds apart almost every time",
    0.75: "the weights tell the two kinds apart well, though with many exceptions",
    0.55: "the weights tell the two kinds apart only weakly",
    0.45: "the weights hardly tell the two kinds apart",
    0.0: "the weights point the wrong way, and favour the edges between communities",
}
"""Of a separation of at least so much."""
NOTABLE_CORRELATION = 0.4
WEAKER = (
    "No communities are known, so these are the ones that Louvain finds without the weights, "
    "which is weaker evidence."
)


@dataclass(frozen=True, eq=False, repr=False)
class Diagnosis:
    """What a set of weights says of a graph's communities, and what else it follows.

    Attributes
    ----------
    separation : float or None
        The chance that an edge inside a community outweighs an edge between two, where equal
        weights count a half. At 0.5 the weights say nothing. None if either kind is lacking.
    hub_correlation, triangle_correlation : float or None
        Spearman's correlation of the weight with the larger degree of an edge's ends, and with the
        number of their common neighbours. None if either is the same on every edge.
    against : {"truth", "partition"}
        The known communities, or else those that Louvain finds without the weights.
    summary : str
        Up to three sentences.
    """

    separation: float | None
    hub_correlation: float | None
    triangle_correlation: float | None
    against: str
    _weights: EdgeWeights
    _labels: Ints
    _larger_degrees: Ints
    _triangles: Ints

    def __repr__(self) -> str:
        return f"<Diagnosis: {self.summary}>"

    def _repr_html_(self) -> str:
        return card("Diagnosis", [self.summary])

    @property
    def summary(self) -> str:
        weaker = WEAKER if self.against == "partition" else ""
        return " ".join(filter(None, [self._of_separation(), weaker, self._of_correlations()]))

    def to_pandas(self) -> DataFrame:
        """A row for each edge.

        Returns
        -------
        pandas.DataFrame
            source, target, weight, is_inside, larger_degree and triangles. `is_inside` is missing
            where the community of an end is unknown.
        """
        return as_frame(edge_table(self))

    def _of_separation(self) -> str:
        kind = "known community" if self.against == "truth" else "community"
        if self.separation is None:
            where = "inside a" if not len(sides_of(self)[0]) else "out of its"
            return f"No edge runs {where} {kind}, so the weights have nothing to tell apart."
        meaning = next(text for least, text in MEANINGS.items() if self.separation >= least)
        return (
            f"An edge inside a {kind} outweighs an edge between two {share_text(self.separation)} "
            f"of the time, where a coin would manage 50%, so {meaning}."
        )

    def _of_correlations(self) -> str:
        hubs, triangles = self.hub_correlation or 0, self.triangle_correlation or 0
        if max(hubs, triangles) < NOTABLE_CORRELATION:
            return ""
        found = [(hubs, "touch a well-connected node"), (triangles, "lie on many triangles")]
        traits = [
            f"{text} (rank correlation {value:.2f})"
            for value, text in sorted(found, reverse=True)
            if value >= NOTABLE_CORRELATION
        ]
        return f"The heavy edges tend to {' and to '.join(traits)}."


def diagnose(graph: GraphLike, weights: WeightsLike, *, seed: int = 0) -> Diagnosis:
    """Say whether weights tell the edges inside communities from those between them.

    Separation alone does not predict a method's gain. `compare` measures that.

    Parameters
    ----------
    graph : Graph, or anything that `find_communities` takes
        Edges with an end of unknown community are left out of the separation. Degrees and
        triangles ignore direction.
    weights : Estimate or array
        A weight of 0 or more for each row of `graph.edges`.
    seed : int, default 0
        For Louvain, if the graph has no known communities.

    Returns
    -------
    Diagnosis

    Raises
    ------
    InputError
        If the weights are negative, or belong to another graph.

    Examples
    --------
    >>> from rnbrw_core import estimate, ring_of_cliques
    >>> ring = ring_of_cliques(cliques=30, size=5)
    >>> diagnose(ring, estimate(ring)).separation
    1.0
    """
    require_edges(graph := converted(graph))
    return diagnose_weights(as_edge_weights(graph, weights), seed)


def diagnose_weights(weights: EdgeWeights, seed: int) -> Diagnosis:
    graph, values = weights.graph, weights.weights
    labels = reference_labels(weights, seed)
    pair, first = group_numbers(pair_keys(graph.edges, graph.n, ordered=False))
    simple = Graph(graph.names, graph.edges[first])
    degrees = simple.degrees[graph.edges].max(axis=1)
    triangles = common_neighbours(simple).astype(np.int64)[pair]
    ranks = _ranks(values)
    return Diagnosis(
        separation(graph, values, labels),
        _correlation(ranks, _ranks(degrees)),
        _correlation(ranks, _ranks(triangles)),
        "partition" if graph.truth is None else "truth",
        *(weights, labels, degrees, triangles),
    )


def reference_labels(weights: EdgeWeights, seed: int) -> Ints:
    """The known communities, with -1 for none; or else those found without the weights."""
    if weights.graph.truth is not None:
        return label_numbers(weights.graph.truth)
    return find_partition(weights.baseline(), DetectionSettings(seed=seed)).labels


def separation(graph: Graph, weights: Floats, labels: Ints) -> float | None:
    """The area under the ROC curve, from Mann and Whitney's sum of ranks."""
    inside, between = _sides(graph, labels)
    if not (len(inside) and len(between)):
        return None
    ranks = _ranks(weights[np.concatenate([inside, between])])[: len(inside)]
    return float((ranks.mean() - (len(inside) + 1) / 2) / len(between))


def separation_of_other(diagnosis: Diagnosis, weights: Floats) -> float | None:
    """That of other weights, against the same communities."""
    return separation(diagnosis._weights.graph, weights, diagnosis._labels)


def sides_of(diagnosis: Diagnosis) -> tuple[Ints, Ints]:
    """The rows of the edges inside communities, and of those between."""
    return _sides(diagnosis._weights.graph, diagnosis._labels)


def edge_table(diagnosis: Diagnosis) -> dict[str, Values]:
    graph, (inside, between) = diagnosis._weights.graph, sides_of(diagnosis)
    is_inside = np.full(graph.m, None)
    is_inside[inside], is_inside[between] = True, False
    return end_names(graph.names, graph.edges) | {
        "weight": diagnosis._weights.weights,
        "is_inside": is_inside,
        "larger_degree": diagnosis._larger_degrees,
        "triangles": diagnosis._triangles,
    }


def share_text(share: float) -> str:
    """Never 100% unless it is.

    >>> share_text(0.486), share_text(0.9981), share_text(0.99999), share_text(1)
    ('49%', '99.8%', '99.9%', '100%')
    """
    return f"{min(share, 0.999):.1%}" if 0.99 < share < 1 else f"{share:.0%}"


def _sides(graph: Graph, labels: Ints) -> tuple[Ints, Ints]:
    first, second = labels[graph.edges].T
    is_known = (first >= 0) & (second >= 0)
    is_inside = first == second
    return np.flatnonzero(is_known & is_inside), np.flatnonzero(is_known & ~is_inside)


def _ranks(values: Values) -> Floats:
    """From 1, with their mean rank for equal values. SciPy's takes a second to import."""
    _, places, counts = np.unique(values, return_inverse=True, return_counts=True)
    return np.asarray(np.cumsum(counts) - (counts - 1) / 2)[places]


def _correlation(first: Floats, second: Floats) -> float | None:
    if not (np.ptp(first) and np.ptp(second)):
        return None
    return float(np.corrcoef(first, second)[0, 1])
