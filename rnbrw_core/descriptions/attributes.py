"""What is known of the nodes, in a form that can name communities and colour a picture."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from numbers import Real

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values, is_missing, label_numbers, objects
from rnbrw_core.communities.scores import ami
from rnbrw_core.formats.assembly import ID, LABEL, unused, word
from rnbrw_core.graph import Graph

KNOWN, PREFIX = "Known community", "Start of the name"
LONGEST_TEXT = 200
FEW_CODES, BINS = 12, 5
"""Whole numbers with so few values are always codes. Measures are compared in bins."""
FOLLOWED_AMI = 0.05
QUALIFIED = re.compile(r"(.*[^\W\d].*)[./:\\]([^./:\\ ]+)")
"""A name such as java.util.List or src/main."""
COMPUTED = re.compile(
    r"(input|rnbrw)*(modularityclass|statinfclass|communit(y|ies)(id|reached)?|confidence"
    r"|(louvain|leiden|cnm|infomap).*|(weighted)?(in|out)?degree|bridgescore|edgesleaving"
    r"|.*centrality|pageranks?|eccentricity|clustering|triangles|componentnumber|strongcompnum"
    r"|betweenness|closeness)"
)
"""Numbers that a program drew from the edges. That communities follow them is no news."""
EXPORTED = ("community_name", "earlier_community", "change", "placed_by_user")
"""Nor is it that they follow these columns of our own exports."""


@dataclass(frozen=True, eq=False)
class NodeAttribute:
    title: str
    codes: Ints
    """Each node's place in `values`, or -1 for none."""
    values: list[str]
    """From the commonest down."""
    numbers: Floats | None = None
    """Each node's value, if it is a measure."""
    is_computed: bool = False
    ami: float | None = None
    """With the communities. None if it does not sort the nodes into groups."""

    @property
    def heading(self) -> str:
        """The title without the prefix that tells it from a column of ours."""
        return re.sub("^(input_)+", "", self.title)

    @property
    def is_partition(self) -> bool:
        """Whether its values are communities themselves, such as the known ones."""
        return self.title == KNOWN or word(self.heading) == "community"

    @property
    def groups(self) -> Ints:
        """The codes; or for a measure, its quantiles."""
        if self.numbers is None:
            return self.codes
        cuts = np.nanquantile(self.numbers, np.arange(1, BINS) / BINS)
        return np.where(self.codes < 0, -1, np.searchsorted(cuts, self.numbers))

    @property
    def group_names(self) -> list[str]:
        """Of `groups`: the values, or ranges such as "18 to 25". An empty quantile has none."""
        if self.numbers is None:
            return self.values
        groups = self.groups
        held = (self.numbers[groups == group] for group in range(groups.max() + 1))
        ends = ((x.min(), x.max()) if len(x) else () for x in held)
        return [" to ".join(dict.fromkeys(f"{x:,.6g}" for x in each)) for each in ends]


def attributes_of(graph: Graph) -> list[NodeAttribute]:
    """The known communities, the graph's own attributes, and the start of qualified names."""
    found: dict[str, NodeAttribute] = {}

    def take(title: str, values: Values, *, is_code: bool = False) -> None:
        title = unused(title, ["Community", "Confidence", *found])
        if (attribute := _attribute(title, values, is_code)).values:
            has_words = any(value[:1].isalpha() for value in attribute.values)
            is_computed = not (is_code or has_words) and bool(COMPUTED.fullmatch(word(title)))
            is_ours = title in EXPORTED and "confidence" in graph.node_attributes
            found[title] = replace(attribute, is_computed=is_computed or is_ours)

    own = {name: x for name, x in graph.node_attributes.items() if word(name) not in (ID, LABEL)}
    known = None if graph.truth is None else label_numbers(graph.truth)
    same = [x for x in own if known is not None and np.array_equal(_numbered(own[x]), known)]
    if graph.truth is not None and not same:
        take(KNOWN, graph.truth, is_code=True)
    for name, values in own.items():
        take(name, values, is_code=name in same)
    matches = [QUALIFIED.fullmatch(str(name)[:LONGEST_TEXT]) for name in graph.names]
    prefixes = objects(match and match[1] for match in matches)
    if sum(map(bool, matches)) > 0.8 * graph.n and len(set(prefixes)) < graph.n / 2:
        take(PREFIX, prefixes, is_code=True)
    return list(found.values())


def _numbered(values: Values) -> Ints:
    """A value such as a list cannot be a label, but its text can."""
    return label_numbers(x if isinstance(x, Hashable) else str(x) for x in values.tolist())


def _attribute(title: str, values: Values, is_code: bool) -> NodeAttribute:
    given = [None if is_missing(x) or _is_blank(x) else x for x in values.tolist()]
    texts = [None if x is None else _text(x) for x in given]
    distinct, codes = [x for x in dict.fromkeys(texts) if x is not None], label_numbers(texts)
    order = np.argsort(-np.bincount(codes[codes >= 0]), kind="stable")
    codes = np.append(np.argsort(order), -1)[codes]
    numbers = None if is_code else _measure(given, len(distinct))
    return NodeAttribute(title, codes, [distinct[i] for i in order], numbers)


def _is_blank(value: object) -> bool:
    return isinstance(value, str) and not value


def _text(value: object) -> str:
    return f"{value:.10g}" if isinstance(value, float) else str(value)[:LONGEST_TEXT]


def _measure(given: list[object], distinct: int) -> Floats | None:
    if not all(x is None or (isinstance(x, Real) and abs(x) < 1e300) for x in given):  # type: ignore[operator]
        return None
    numbers = np.array(given, float)
    return numbers if distinct > FEW_CODES or np.nansum(numbers % 1) else None


def by_agreement(attributes: Sequence[NodeAttribute], labels: Ints) -> list[NodeAttribute]:
    """Each with its AMI, from the highest down. Those that a program computed come last."""
    scored = (_scored(attribute, labels) for attribute in attributes)
    return sorted(scored, key=lambda x: (x.ami is None, x.is_computed, -round(x.ami or 0, 9)))


def _scored(attribute: NodeAttribute, labels: Ints) -> NodeAttribute:
    """Whole numbers are codes, and no measure, if the communities then follow them better."""
    groups = attribute.groups
    has_value = groups >= 0
    if 0 < groups.max() < has_value.sum() / 2:
        attribute = replace(attribute, ami=ami(groups[has_value], labels[has_value]))
    if attribute.numbers is None or np.nansum(attribute.numbers % 1):
        return attribute
    coded = _scored(replace(attribute, numbers=None, ami=None), labels)
    return coded if (coded.ami or 0) > max(attribute.ami or 0, FOLLOWED_AMI) else attribute


def most_followed(scored: Sequence[NodeAttribute]) -> str:
    """A sentence on the first of `by_agreement`."""
    if not (own := [(x.title, x.ami) for x in scored if x.ami is not None and not x.is_computed]):
        return ""
    title, score = own[0]
    if score < FOLLOWED_AMI:
        return "The communities follow none of the attributes."
    what = {KNOWN: "the known ones", PREFIX: "the start of the names"}.get(title, f"“{title}”")
    return f"The communities follow {what}{' most' if len(own) > 1 else ''} (AMI {score:.2f})."
