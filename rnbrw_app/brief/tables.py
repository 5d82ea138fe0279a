"""The brief's tables: the groups, the links between them, the brokers and the misfits."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rnbrw_app.brief.phrases import named, percent
from rnbrw_app.brief.subject import Subject
from rnbrw_core.descriptions.attributes import PREFIX
from rnbrw_core.descriptions.description import basis_of
from rnbrw_core.descriptions.misfits import misfits
from rnbrw_core.descriptions.mixing import community_matrix
from rnbrw_core.descriptions.naming import BY_LEADERS, commonest_values
from rnbrw_core.wording import counted

GROUPS, LEADERS, VALUES, LINKS, MISFITS = 9, 3, 2, 3, 5
"""How many of each fit on the page."""
COMPARED_GROUPS = 200
WEAK_SHARE, FALSE_SURPRISES = 0.5, 0.05
"""A weak link has at most this share of the usual ties. Chance makes one in so few networks."""


class NameCell(NamedTuple):
    text: str
    group: int | None = None
    """The group whose colour marks it."""
    below: str = ""


Row = Sequence[NameCell | str]


class BriefTable(NamedTuple):
    title: str
    note: str
    """What the rows are, or why there are none."""
    headings: Sequence[str] = ()
    rows: Sequence[Row] = ()
    """Names are cells, and numbers are plain text."""


def group_table(it: Subject) -> BriefTable:
    """The largest, after any that the user has named."""
    own, (inside, leaving, _) = it.project.tree.names_at(it.depth)[0], it.links
    is_named = np.isin(it.project.tree.ids_by_size(it.depth)[it.groups], list(own))
    shown = np.sort(it.groups[np.argsort(~is_named, kind="stable")[:GROUPS]]).tolist()
    rows: list[Row] = [
        [
            NameCell(it.names[x], x, line),
            *(f"{counts[x]:,}" for counts in (it.sizes, inside, leaving)),
        ]
        for x, line in zip(shown, _make_ups(it, shown), strict=True)
    ]
    if len(rest := np.setdiff1d(it.groups, shown)):
        rows.append(
            [NameCell(counted(len(rest), "other group")), f"{it.sizes[rest].sum():,}", "", ""]
        )
    note = "Their members, and the ties that stay inside or lead out."
    return BriefTable("The groups", note, ["Group", "Members", "Inside", "Out"], rows)


def _make_ups(it: Subject, groups: Sequence[int]) -> list[str]:
    """Who is in each: by the org chart, or else by its leaders, unless its name says as much."""
    if it.attribute and it.has_misfits and it.attribute.numbers is None:
        counts = commonest_values(it.attribute, it.labels)
        return [
            ", ".join(
                f"{percent(k, it.sizes[x])} {it.values[code]}" for code, k in counts[x][:VALUES]
            )
            for x in groups
        ]
    members = basis_of(it.described).members
    return [
        "" if it.reasons[x] == BY_LEADERS else ", ".join(map(it.member, members[x][:LEADERS]))
        for x in groups
    ]


def lower_tables(it: Subject) -> list[BriefTable]:
    links = [_strongest_links(it), _weak_links(it), _brokers(it)] if it.linked else []
    return [*links, *([_misfits(it)] if it.has_misfits else [])]


def _group(it: Subject, group: int) -> NameCell:
    return NameCell(it.names[group], group)


def _strongest_links(it: Subject) -> BriefTable:
    rows: list[Row] = [
        [_group(it, a), _group(it, b), f"{ties:,}", percent(ties, it.ties_between)]
        for a, b, ties in it.linked[:LINKS]
    ]
    note = "The pairs with the largest share of the ties between groups."
    return BriefTable("Strongest links", note, ["Between", "and", "Ties", "Share"], rows)


def _weak_links(it: Subject) -> BriefTable:
    """Nearly any two groups share fewer ties than their degrees predict, which is no surprise.

    So the prediction is scaled to the ties that do run between groups.
    """
    from scipy.stats import poisson

    among = it.groups[:COMPARED_GROUPS]
    matrix, pairs = community_matrix(it.described, among), np.triu_indices(len(among), 1)
    ties, usual = ((x + x.T if it.graph.directed else x)[pairs] for x in matrix)
    usual = usual * ties.sum() / (usual.sum() or 1)
    is_weak = (ties <= WEAK_SHARE * usual) & (
        poisson.cdf(ties, usual) * len(ties) < FALSE_SURPRISES
    )
    weak = np.flatnonzero(is_weak)
    surprise = poisson.logpmf(ties[weak], usual[weak])
    rows: list[Row] = [
        [*(_group(it, int(among[x[k]])) for x in pairs), f"{ties[k]:,}", f"{usual[k]:,.0f}"]
        for k in weak[np.argsort(surprise, kind="stable")[:LINKS]]
    ]
    note = "Far fewer ties than is usual here for two groups so active."
    none = "None is so weak that chance could not explain it."
    headings = ["Between", "and", "Ties", "Usual"]
    return BriefTable("Surprisingly weak links", note if rows else none, headings, rows)


def _brokers(it: Subject) -> BriefTable:
    _, reached, leaving = it.bridges
    rows: list[Row] = [
        [
            NameCell(it.member(x)),
            _group(it, int(it.labels[x])),
            f"{leaving[x]:,}",
            f"{reached[x]:,}",
        ]
        for x in it.brokers
    ]
    note = "Members with many ties out, and the other groups that they reach."
    return BriefTable("Brokers", note, ["Member", "Group", "Ties out", "Groups"], rows)


def _misfits(it: Subject) -> BriefTable:
    assert it.attribute
    found = misfits(it.described, it.attribute)
    is_unnamed = it.attribute.is_partition or it.attribute.title == PREFIX
    kind = "listed group" if is_unnamed else named(it.attribute.heading)
    rows: list[Row] = [
        [
            NameCell(it.member(x)),
            NameCell(it.values[own]),
            NameCell(it.values[other]),
            f"{most:,} of {ties:,}",
        ]
        for x, own, other, ties, _, most in np.column_stack(found)[:MISFITS].tolist()
    ]
    who = counted(len(found.nodes), "member has", "members have") if rows else "No member has"
    note = f"{who} over half their ties in one other {kind}."
    return BriefTable("Misfits", note, ["Member", "Listed under", "Tied to", "Ties"], rows)
