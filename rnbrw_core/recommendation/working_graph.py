"""The graph as the search sees it: undirected, in order of name, and without its small pieces."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from numbers import Number

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values
from rnbrw_core.communities.partition import by_size
from rnbrw_core.communities.undirected import Pairs, linked_pairs
from rnbrw_core.formats.meanings import DISTANCES
from rnbrw_core.graph import Graph
from rnbrw_core.graph.notices import ARCS_JOINED
from rnbrw_core.graph.simplify import pair_keys
from rnbrw_core.graph.structure import components
from rnbrw_core.messages import Message, option
from rnbrw_core.preparing.filters import among_strongest
from rnbrw_core.settings import RecommendationSettings
from rnbrw_core.wording import counted

SMALLEST_COMMUNITY = 3
ISLAND_SHARE = 0.1
"""Where K communities are asked for, a component under this share of one is not among the K."""
DENSE_SHARE, DENSE_DEGREE, KEPT_EDGES = 0.5, 20, 10
CROWDED_SHARE = 0.25
HEAVY_TAIL = 2.0
"""Weights have one if the heaviest is over so many times their ninth decile."""
THINNING = "Thinning"
EDGES_PER_OUTLIER = 1000
LIGHTEST = 1e-6
"""Of the heaviest. The kernel adds weights in single precision, where less would be lost."""
WEIGHTS_USED = Message(
    f"The edges' weights were used. If not wanted, use {option('own_weights', False)}."
)


@dataclass(frozen=True, eq=False)
class WorkingGraph:
    """Its nodes are numbered afresh: first the `n` that are searched, then those set aside."""

    nodes: Ints
    """The number that each has in the user's graph."""
    n: int
    pairs: Pairs
    """The edges that are searched, with their weights as the search uses them."""
    aside: Ints
    """The component of each node that is set aside, from 0."""
    kept: Pairs
    """Every edge that counts, between the user's node numbers, with any weights of its own."""
    clustered_by: str
    """What has made clusters by itself, so that no test applies; or nothing."""
    is_crowded: bool
    """Whether it is a table of all pairs, of which so many are searched that most are mere noise.
    Its groups then show in the weights, and not in which edges there are."""
    notices: tuple[str, ...]
    anchors: Ints | None = None
    """For each node that is set aside, a searched node whose community it takes; or -1."""

    def unplaced(self, groups: Ints) -> tuple[Ints, Ints]:
        """The user's nodes in the pieces that are set aside and hold no known node; and which."""
        is_unplaced = ~np.isin(self.aside, self.aside[groups[self.n :] >= 0])
        return self.nodes[self.n :][is_unplaced], self.aside[is_unplaced]

    def users_pairs(self, weights: Floats | None, weight_aside: float) -> Pairs:
        """By the user's node numbers: the searched edges with these weights, and then the rest."""
        aside = self.kept.edges[np.isin(self.kept.edges[:, 0], self.nodes[self.n :])]
        every = None if weights is None else np.r_[weights, np.full(len(aside), weight_aside)]
        return Pairs(np.concatenate([self.nodes[self.pairs.edges], aside]), every)

    def users_labels(self, labels: Values) -> Ints:
        """From labels of the searched nodes, those of all the user's, from the largest down."""
        every = np.concatenate([labels, self.aside + len(labels)])
        if self.anchors is not None:
            every[self.n :] = np.where(self.anchors < 0, every[self.n :], every[self.anchors])
        every[self.nodes] = by_size(every)
        return every


def working_graph(graph: Graph, settings: RecommendationSettings) -> WorkingGraph:
    own, notices = graph.input_weights, [ARCS_JOINED] if graph.directed else []
    if own is not None and not (settings.own_weights and (np.ptp(own) or own[0] < 0)):
        own = None
    unit = 1.0 if own is None else 2.0 ** np.floor(np.log2(np.abs(own).max()))
    linked = kept = linked_pairs(graph, None if own is None else own / unit)  # no sum overflows
    if linked.weights is not None and linked.weights.min() <= 0:
        kept = linked.only(linked.weights > 0)
        dropped = counted(len(linked.edges) - len(kept.edges), "edge")
        notices.append(f"Left out {dropped} of negative or zero weight, which cannot bind nodes.")

    component = components(graph.n, kept.edges)
    is_aside = _is_too_small(np.bincount(component), settings.communities)[component]
    n, is_searched = int((~is_aside).sum()), ~is_aside[kept.edges[:, 0]]
    searched, is_thinned = kept.only(is_searched), False
    is_table = own is not None and _share_of_pairs(linked, is_aside) > DENSE_SHARE
    if settings.thin and is_table and 2 * len(searched.edges) > DENSE_DEGREE * n:
        assert searched.weights is not None
        is_strong = among_strongest(searched.edges, searched.weights, KEPT_EDGES)
        if is_thinned := not is_strong.all():
            notices.append(
                f"The graph is dense, so only each node's {KEPT_EDGES} strongest edges were kept: "
                f"{is_strong.sum():,} of {len(is_strong):,}. "
                f"To keep all, use {option('thin', False)}."
            )
            is_kept = ~is_searched
            is_kept[is_searched] = is_strong
            searched, kept = searched.only(is_strong), kept.only(is_kept)

    is_crowded = is_table and _share_of_pairs(searched, is_aside) > CROWDED_SHARE
    tempered = _tempered(searched.weights, is_crowded)
    by_name = _order_of(graph.names)
    nodes = by_name[np.argsort(is_aside[by_name], kind="stable")]
    weights = None if own is None or kept.weights is None else kept.weights * unit
    return WorkingGraph(
        nodes=nodes,
        n=n,
        pairs=_in_order(np.argsort(nodes)[searched.edges], tempered, n),
        aside=by_size(component[nodes[n:]]),
        kept=Pairs(kept.edges, weights),
        clustered_by=_clustered_by(graph, is_thinned),
        is_crowded=is_crowded,
        notices=tuple(map(Message, notices if own is None else [*notices, WEIGHTS_USED])),
    )


def _is_too_small(sizes: Ints, communities: int | None) -> Values:
    """Which components to set aside. If none is large enough to divide, only the lone nodes."""
    is_small = sizes < 2 * SMALLEST_COMMUNITY
    if is_small.all():
        return sizes == 1
    nodes = sizes[~is_small].sum()
    is_island = sizes < ISLAND_SHARE * nodes / (communities or np.inf)
    return is_small | is_island if 2 * sizes[~is_small & ~is_island].sum() > nodes else is_small


def _share_of_pairs(linked: Pairs, is_aside: Values) -> float:
    """How many of all pairs of searched nodes are linked."""
    n, pairs = int((~is_aside).sum()), int((~is_aside[linked.edges].any(axis=1)).sum())
    return 2 * pairs / max(n * (n - 1), 1)


def _tempered(weights: Floats | None, is_crowded: bool = False) -> Floats | None:
    """ln(1 + w / median), once the very heaviest are cut down to the next. None if all are equal.

    In a crowded table the median is noise, and the logarithm would blur the groups. So there it is
    taken only of weights with a heavy tail, which correlations do not have.

    >>> _tempered(np.array([2.0, 6, 2, 2, 999_999])) / np.log(2)
    array([1., 2., 1., 1., 2.])
    """
    if weights is None or len(weights) < 3:
        return None
    ordered = np.sort(weights)
    heaviest, median = ordered[-2 - len(weights) // EDGES_PER_OUTLIER], ordered[len(weights) // 2]
    if heaviest == ordered[0]:
        return None
    tempered = np.minimum(weights, heaviest)
    if not is_crowded or heaviest > HEAVY_TAIL * ordered[9 * len(weights) // 10]:
        tempered = np.logaddexp(0, np.log(tempered) - np.log(median))
    else:
        tempered /= heaviest
    return np.maximum(tempered, LIGHTEST * tempered.max())


def _order_of(names: Sequence[Hashable]) -> Ints:
    """By their text, so that 7 from a DataFrame and "7" from a file take the same place."""
    is_plain = set(map(type, names)) <= {str, int}
    texts = list(map(str if is_plain else _lasting_text, names))
    return np.array(sorted(range(len(texts)), key=texts.__getitem__), np.int64)


def _lasting_text(name: Hashable) -> str:
    """The same in every process, as an object's address and the order of a set are not."""
    if isinstance(name, tuple):
        return ",".join(map(_lasting_text, name))
    if isinstance(name, frozenset):
        return ",".join(sorted(map(_lasting_text, name)))
    text = str(name)
    return text if isinstance(name, str | Number) or " at 0x" not in text else ""


def _in_order(edges: Ints, weights: Floats | None, n: int) -> Pairs:
    keys = pair_keys(edges, n, ordered=False)
    if weights is None:
        keys.sort()
    else:
        order = np.argsort(keys)
        keys, weights = keys[order], weights[order]
    return Pairs(np.column_stack(np.divmod(keys, max(n, 1))), weights)


def _clustered_by(graph: Graph, is_thinned: bool) -> str:
    steps = {step.partition("=")[0] for step in graph.steps}
    if "project" in steps:
        return "Projection"
    if DISTANCES in graph.steps:
        return "Nearness"
    return THINNING if is_thinned or steps & {"above", "strongest"} else ""
