"""What `describe` returns."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values, objects
from rnbrw_core.communities.partition import Partition, count_line
from rnbrw_core.descriptions.attributes import NodeAttribute, most_followed
from rnbrw_core.descriptions.links import Bridges, CommunityLinks
from rnbrw_core.display import card
from rnbrw_core.errors import look_up
from rnbrw_core.graph import Graph
from rnbrw_core.graph.frames import DataFrame, as_frame


class Fact(NamedTuple):
    """A column of the table of communities, or of that of nodes."""

    compute: Callable[["Description"], Any]
    """A value for each row; or None, to leave the column out."""
    title: str = ""
    """With one, the fact is on the cards and in the tooltips too."""
    is_share: bool = False


class FactBasis(NamedTuple):
    """What a description's facts are computed from, besides its public attributes."""

    keys: Values
    """The caller's own label of each community."""
    reasons: list[str]
    """What each name was taken from."""
    members: list[Ints]
    """Of each community, from the best connected down."""
    attributes: list[NodeAttribute]
    links: CommunityLinks
    bridges: Bridges
    facts: Mapping[str, Mapping[str, Fact]]
    centralities: Mapping[str, Floats]
    """Those that were asked for."""
    placed: Values | None = None
    """Whether the user placed each node, if they placed any."""


@dataclass(frozen=True, eq=False, repr=False)
class Description:
    """A partition with a name for each community, and the facts about it.

    Attributes
    ----------
    graph : Graph
    partition : Partition
    names : list of str
        For each community, in the order of the partition's labels. They are all different.
    confidence : ndarray or None
        For each node, if a recommendation was described.
    follows : str
        A sentence on the node attribute that the communities follow most, if there is any.
    """

    graph: Graph
    partition: Partition
    names: list[str]
    confidence: Floats | None
    _basis: FactBasis

    def __repr__(self) -> str:
        return f"<Description: {count_line(self.partition)}>"

    def _repr_html_(self) -> str:
        shown = {x.title: values.tolist() for x, values in card_facts(self, "communities")}
        notes = filter(None, [self.follows])
        return card(
            count_line(self.partition), notes, {"Name": self.names} | shown, len(self.names)
        )

    @property
    def follows(self) -> str:
        return most_followed(self._basis.attributes)

    def to_pandas(self, of: str = "communities") -> DataFrame:
        """The facts, with a row for each community or each node. Releases may add columns.

        Parameters
        ----------
        of : {"communities", "nodes"}, default "communities"

        Returns
        -------
        pandas.DataFrame
        """
        first = {"node": objects(self.graph.names)} if of == "nodes" else {}
        return as_frame(first | fact_table(self, of))


def basis_of(it: Description) -> FactBasis:
    return it._basis


def with_basis(it: Description, **changes: Any) -> Description:
    return replace(it, _basis=it._basis._replace(**changes))


def fact_table(it: Description, of: str = "communities") -> dict[str, Values]:
    columns = {
        name: fact.compute(it) for name, fact in look_up("table", of, it._basis.facts).items()
    }
    given = {name: values for name, values in columns.items() if values is not None}
    return {name: x if isinstance(x, np.ndarray) else objects(x) for name, x in given.items()}


def card_facts(it: Description, of: str) -> list[tuple[Fact, Values]]:
    facts = it._basis.facts[of]
    return [(facts[name], x) for name, x in fact_table(it, of).items() if facts[name].title]
