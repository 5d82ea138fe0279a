"""The matrix of links, and an attribute's cross-table and misfits. web/types.d.ts declares them."""

from typing import Any

import numpy as np

from rnbrw_app.picture.scene import json_values
from rnbrw_core import Description
from rnbrw_core.arrays import Ints
from rnbrw_core.communities.partition import set_aside
from rnbrw_core.descriptions.attributes import NodeAttribute
from rnbrw_core.descriptions.description import basis_of
from rnbrw_core.descriptions.misfits import cross_table, misfits
from rnbrw_core.descriptions.mixing import community_matrix
from rnbrw_core.formats.assembly import shown_names
from rnbrw_core.recommendation.scales import MOST_AT_A_GLANCE

LINKS, BY = "links", "by "
"""A table's name is the first, or the second and an attribute's title."""
MOST_CROSSED, LISTED_MISFITS = 60, 500


def table_names(described: Description) -> list[str]:
    """The attributes that the communities follow most come first."""
    return [LINKS, *(BY + x.title for x in basis_of(described).attributes)]


def table_data(
    described: Description, name: str, drawn: Ints, members: Ints | None = None
) -> dict[str, Any]:
    """With a row for each of the largest communities; or with `members`, of theirs."""
    partition = described.partition
    is_listed = ~set_aside(partition)
    among = np.flatnonzero(is_listed) if members is None else np.unique(partition.labels[members])
    rows = among[: MOST_AT_A_GLANCE if name == LINKS else MOST_CROSSED]
    data = {"rows": rows.tolist(), "omitted": len(among) - len(rows), "isBroad": False}
    if name == LINKS:
        matrix = community_matrix(described, rows)
        ratios = list(map(json_values, matrix.ratios))
        return data | {"counts": matrix.edges.tolist(), "ratios": ratios}
    attribute = next(x for x in basis_of(described).attributes if BY + x.title == name)
    listed = _misfits(described, attribute, drawn, members)
    return data | _crossing(described, attribute, rows, drawn) | listed


def _crossing(
    described: Description, attribute: NodeAttribute, rows: Ints, drawn: Ints
) -> dict[str, Any]:
    """The columns are in the order of the rows that hold most of them, so a match is a diagonal."""
    names, cells = attribute.group_names, cross_table(described, attribute)
    labels, groups, nodes = (x[np.isin(cells.first, rows)] for x in cells)
    totals = np.bincount(groups + 1, nodes, len(names) + 1)[1:]
    shown = np.argsort(-totals, kind="stable")[:MOST_CROSSED]
    titles = [*(names[group] for group in shown), "other", "unknown"]
    column_of = np.append(np.full(len(names), len(shown)), len(shown) + 1)
    column_of[shown] = np.arange(len(shown))
    counts = np.zeros((len(rows), len(titles)), np.int64)
    np.add.at(counts, (np.searchsorted(rows, labels), column_of[groups]), nodes)

    order = np.arange(len(titles))
    if attribute.numbers is not None:
        order[:-2] = np.argsort(shown)
    elif len(rows):
        order[:-2] = np.argsort(counts[:, :-2].argmax(axis=0), kind="stable")
    order = order[counts.sum(axis=0)[order] > 0]
    place = np.full(len(titles), -1)
    place[order] = np.arange(len(order))
    return {
        "columns": [titles[column] for column in order],
        "counts": counts[:, order].tolist(),
        "columnOf": place[column_of[attribute.groups[drawn]]].tolist(),
    }


def _misfits(
    described: Description, attribute: NodeAttribute, drawn: Ints, members: Ints | None
) -> dict[str, Any]:
    rows = np.column_stack(misfits(described, attribute))
    rows = rows if members is None else rows[np.isin(rows[:, 0], members)]
    names, values = shown_names(described.graph), attribute.group_names
    place = dict(zip(drawn.tolist(), range(len(drawn)), strict=True))
    listed = [
        {"name": str(names[node]), "node": place.get(node), "edges": edges}
        | {"own": values[own], "other": values[other], "toOwn": to_own, "toOther": to_other}
        for node, own, other, edges, to_own, to_other in rows[:LISTED_MISFITS].tolist()
    ]
    return {"misfitCount": len(rows), "misfits": listed}
