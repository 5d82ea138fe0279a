"""The brief's sentences: its three findings, how far to trust them, and what was counted."""

from typing import NamedTuple

import numpy as np

from rnbrw_app.brief.phrases import named, percent
from rnbrw_app.brief.subject import Subject, groups_at
from rnbrw_core.communities.partition import set_aside
from rnbrw_core.descriptions.attributes import FOLLOWED_AMI, PREFIX
from rnbrw_core.descriptions.misfits import cross_table
from rnbrw_core.recommendation.confidence import RERUNS, UNSURE
from rnbrw_core.recommendation.result import has_weak_evidence
from rnbrw_core.wording import counted

FINDINGS = 3
SLIGHT = 0.02
"""A link or a few brokers with a smaller share of the ties between groups are no finding."""
STEADY = 0.75
"""If a smaller share of the members keep their group, the borders are called uncertain."""
AGREEMENTS = {0.8: "closely follow", 0.4: "partly follow", FOLLOWED_AMI: "only loosely follow"}
"""By the least AMI."""


class Finding(NamedTuple):
    claim: str
    evidence: str


def findings_of(it: Subject) -> list[Finding]:
    """The first three that there are. A network without groups has fewer."""
    found = (find(it) for find in (_groups, _busiest_link, _org_chart, _brokers, _hub))
    return list(filter(None, found))[:FINDINGS]


def _groups(it: Subject) -> Finding:
    count, n, found = len(it.groups), it.graph.n, it.project.found
    aside = n - int(it.sizes[it.groups].sum())
    apart = f" {counted(aside, 'member stands', 'members stand')} apart." if aside else ""
    if count < 2:
        together = f"{'The other' if aside else 'All'} {n - aside:,} members form one whole."
        evidence = f"{apart} {together if count else ''}".strip()
        return Finding("The network does not divide into groups.", evidence)
    claim = f"The network falls into {count:,} groups."
    if found.has_structure is False or has_weak_evidence(found):
        claim = f"The network can be cut into {count:,} groups, but they may be due to chance."
    elif it.depth != it.project.depth:
        finer = len(groups_at(it.project, it.project.depth))
        claim = f"The network falls into {count:,} broad groups, made of {finer:,} smaller ones."
    inside, largest = percent(len(it.ties) - it.ties_between, len(it.ties)), it.groups[0]
    is_alone = it.sizes[largest] > it.sizes[it.groups[1]]
    return Finding(
        claim,
        f"Of all ties, {inside} stay inside a group. {'The' if is_alone else 'One of the'} "
        f"largest, {named(it.names[largest])}, has {percent(it.sizes[largest], n)} of the "
        f"members.{apart}",
    )


def _busiest_link(it: Subject) -> Finding | None:
    if len(it.groups) < 2:
        return None
    if not it.linked:
        return Finding("The groups are cut off from each other.", "No tie joins any two of them.")
    first, second, ties = it.linked[0]
    pair = f"{named(it.names[first])} and {named(it.names[second])}"
    if len(it.linked) == 1:
        evidence = f"They are {percent(ties, len(it.ties))} of all ties."
        evidence = evidence if ties > 1 else "It is the only tie between groups."
        return Finding(f"{pair} share {counted(ties, 'tie')}.", evidence)
    share = f"{ties:,} of the {it.ties_between:,} ties between groups"
    if ties < SLIGHT * it.ties_between:
        evidence = f"No link carries more than the one between {pair}, with {share}."
        return Finding("The ties between groups are spread thinly.", evidence)
    which = "The busiest link" if ties > it.linked[1][2] else "One of the busiest links"
    return Finding(
        f"{which} joins {pair}.", f"It carries {share}, or {percent(ties, it.ties_between)}."
    )


def _org_chart(it: Subject) -> Finding | None:
    if not (attribute := it.attribute) or len(it.groups) < 2:
        return None
    agreements = (words for least, words in AGREEMENTS.items() if (attribute.ami or 0) >= least)
    what = "the start of the names" if attribute.title == PREFIX else named(attribute.heading)
    what = "the grouping on record" if attribute.is_partition else what
    claim = f"The groups {next(agreements, 'do not follow')} {what}."
    _, value, members = cross_table(it.described, attribute)
    value, members = value[value >= 0], members[value >= 0]
    totals, together = np.bincount(value, members).astype(int), np.zeros(value.max() + 1, int)
    np.maximum.at(together, value, members)
    worst = int((totals - together).argmax())
    if totals[worst] == together[worst]:
        return Finding(claim, "Members who are listed together are always in the same group.")
    return Finding(
        claim,
        f"The largest split is among the {totals[worst]:,} members listed under "
        f"{named(it.values[worst])}: no group holds more than {together[worst]:,} of them.",
    )


def _brokers(it: Subject) -> Finding | None:
    if not len(it.brokers):
        return None
    crossing, first = it.ties[np.not_equal(*it.labels[it.ties].T)], it.brokers[0]
    carried = int(np.isin(crossing, it.brokers).any(axis=1).sum())
    part = (
        f"The top {len(it.brokers)} brokers take part in {percent(carried, len(crossing))} of the "
        "ties between groups."
    )
    if carried < SLIGHT * len(crossing):
        return Finding("The groups do not depend on a few go-betweens.", part)
    leaving, reached = int(it.bridges.leaving[first]), int(it.bridges.reached[first])
    return Finding(
        part,
        f"The first, {it.member(first)}, has {counted(leaving, 'tie')} to "
        f"{counted(reached, 'other group')}.",
    )


def _hub(it: Subject) -> Finding | None:
    if not len(it.ties):
        return None
    degrees = np.bincount(it.ties.ravel())
    return Finding(
        f"No member has more ties than {it.member(int(degrees.argmax()))}.",
        f"This member has {degrees.max():,} of the {counted(len(it.ties), 'tie')}.",
    )


def trust_line(it: Subject) -> str:
    """It makes the reruns, unless they have been made."""
    found, level = it.project.found, it.project.level(it.depth)
    if len(it.groups) < 2 <= level.count:
        return f"The search found {level.count:,} groups, which were then merged by hand."
    if len(it.groups) < 2:
        return "The search can miss real groups, above all in a small network."
    if level.count < 2:
        return "Do not rely on these groups: they were made by hand, and the search found none."
    if not it.linked:
        return "The groups are simply the network's separate pieces."
    if found.has_structure is False:
        return "Do not rely on these groups: ties made at random would cluster as much."
    searched = ~set_aside(level.partition)[level.partition.labels]
    steady = float(np.mean(found.confidence_at(level)[searched] > UNSURE))
    if has_weak_evidence(found):
        verdict = "The evidence is weak: ties made at random sometimes cluster as much."
    elif found.has_structure is None:
        verdict = "In a network of this kind, no test can tell real groups from chance."
    elif steady < STEADY or level.bits_saved <= 0:
        verdict = "The ties cluster more than by chance, but take the borders as a suggestion."
    else:
        verdict = "The ties cluster more than by chance, and the groups are mostly steady."
    edited = (
        " That was before the groups were edited by hand." if it.project.is_edited(it.depth) else ""
    )
    return (
        f"{verdict} In {RERUNS} fresh searches, {percent(steady, 1)} of members kept their group "
        f"at least {round(UNSURE * RERUNS) + 1} times.{edited}"
    )


def counting_note(it: Subject) -> str:
    graph, notes = it.graph, []
    if len(it.ties) < graph.m:
        notes.append(f"Only the {len(it.ties):,} strongest ties are counted.")
    elif graph.input_weights is not None:
        notes.append("Each tie counts once, whatever its strength.")
    if graph.directed:
        notes.append("A tie that runs both ways counts as two.")
    return " ".join(notes)
