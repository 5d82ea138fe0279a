"""The communities against an attribute, such as the org chart, and the nodes that do not fit it."""

from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Ints
from rnbrw_core.communities.partition import Overlaps, overlaps
from rnbrw_core.descriptions.attributes import NodeAttribute
from rnbrw_core.descriptions.description import Description
from rnbrw_core.descriptions.mixing import counted_edges


class Misfits(NamedTuple):
    """Nodes with over half of their edges to one value that is not their own.

    Those whose `to_other` most exceeds their `to_own` come first.
    """

    nodes: Ints
    own: Ints
    other: Ints
    """Like `own`, a place in the attribute's `group_names`."""
    edges: Ints
    to_own: Ints
    to_other: Ints


def cross_table(it: Description, attribute: NodeAttribute) -> Overlaps:
    """The cells that hold nodes: a community, and a place in `group_names` or -1 for no value."""
    return overlaps(it.partition.labels, attribute.groups)


def misfits(it: Description, attribute: NodeAttribute) -> Misfits:
    """A node without a value is none, and edges to it count only towards the whole."""
    edges, groups = counted_edges(it), attribute.groups
    node, group, count = overlaps(edges.ravel(), groups[edges[:, ::-1]].ravel())
    own, degrees = groups[node], np.bincount(edges.ravel())[node]
    to_own = np.bincount(node, count * (group == own)).astype(np.int64)[node]
    rows = np.flatnonzero((2 * count > degrees) & (group != own) & (group >= 0) & (own >= 0))
    rows = rows[np.lexsort((node[rows], degrees[rows], (to_own - count)[rows]))]
    return Misfits(*(x[rows] for x in (node, own, group, degrees, to_own, count)))
