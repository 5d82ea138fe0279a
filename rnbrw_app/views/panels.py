"""The panels of a network view, with one colour for a community wherever it appears."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from rnbrw_app.views.scores import outcome_title
from rnbrw_core import Comparison, Graph
from rnbrw_core.arrays import Ints, label_numbers
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.outcome import Outcome
from rnbrw_core.communities.partition import count_line, matched, moved_nodes, with_graph
from rnbrw_core.wording import counted


@dataclass(frozen=True)
class Panel:
    """With `labels`, nodes are coloured by community; without, edges are coloured by weight."""

    title: str
    note: str = ""
    weighted: bool = True
    """Whether the width of an edge shows its weight."""
    labels: Ints | None = None
    node_styles: Ints | None = None
    """The number of each node's colour and shape, if it is not its label."""
    community_names: Sequence[str] | None = None
    halos: Sequence[Mapping[str, float]] = ()
    """Discs that make some communities stand out, each with a label, x, y and radius."""

    @property
    def styles(self) -> Ints:
        """The number of each community's colour and shape."""
        if self.labels is None:
            return np.empty(0, np.int64)
        styles, known = np.arange(self.labels.max() + 1), self.labels >= 0
        if self.node_styles is not None:
            styles[self.labels[known]] = self.node_styles[known]
        return styles

    def to_json(self) -> dict[str, Any]:
        return {
            "title": self.title,
            "note": self.note,
            "weighted": self.weighted,
            "labels": None if self.labels is None else self.labels.tolist(),
            "styles": self.styles.tolist(),
            "communityNames": self.community_names,
            "halos": self.halos,
        }


def truth_panel(graph: Graph) -> Panel | None:
    if graph.truth is None:
        return None
    names = [str(name) for name in dict.fromkeys(graph.truth.tolist()) if name is not None]
    note = counted(len(names), "community", "communities")
    return Panel("Known", note, False, label_numbers(graph.truth), community_names=names)


class PanelPair(NamedTuple):
    plain: Panel
    weighted: Panel


def panel_pairs(graph: Graph, comparison: Comparison) -> dict[str, PanelPair]:
    """For each method. They are coloured like the truth, or else like the finest partition."""
    partitions = [outcome.partition.labels for outcome in comparison.outcomes]
    reference = max(partitions, key=np.max) if graph.truth is None else label_numbers(graph.truth)
    styles = matching_styles(partitions, reference)
    styles_of = {o.partition: s for o, s in zip(comparison.outcomes, styles, strict=True)}

    def panel(outcome: Outcome) -> Panel:
        partition = outcome.partition
        note = count_line(with_graph(partition, graph))
        if outcome.partition_ami is not None:
            note += f" · AMI {outcome.partition_ami:z.2f}"
        is_weighted = outcome.weighting != "none"
        return Panel(
            outcome_title(outcome), note, is_weighted, partition.labels, styles_of[partition]
        )

    return {name: PanelPair(*map(panel, pair)) for name, pair in comparison.pairs.items()}


def matching_styles(partitions: Sequence[Ints], reference: Ints) -> list[Ints]:
    """A style for each node in each partition.

    A community takes the style of its match in the reference. One with no match there takes that
    of its match among the other partitions' leftovers.
    """
    first_free = reference.max() + 1
    leftovers = np.full(len(reference), -1)
    found = []
    for labels in partitions:
        styles = matched(labels, reference)
        if (new := styles >= first_free).any():
            leftovers[new] = matched(label_numbers(labels[new]), leftovers[new])
            styles[new] = first_free + leftovers[new]
        found.append(styles)
    return found


def moved_groups(comparison: Comparison) -> dict[str, Ints]:
    """For each method, the nodes that the weights moved."""
    return {
        f"Moved in {METHODS[method].title}": moved_nodes(
            pair.plain.partition.labels, pair.weighted.partition.labels
        )
        for method, pair in comparison.pairs.items()
    }
