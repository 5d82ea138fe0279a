"""Checking the weights, or other values, that a caller gives for each edge or node."""

from collections.abc import Hashable, Sequence
from numbers import Real
from typing import Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from rnbrw_core.arrays import Floats, Ints, Values, objects
from rnbrw_core.errors import InputError
from rnbrw_core.wording import counted, quoted


class HasEdges(Protocol):
    """A `Graph`, which is built on this module."""

    @property
    def edges(self) -> Ints: ...
    @property
    def fingerprint(self) -> str: ...


@runtime_checkable
class HasWeights(Protocol):
    """An `Estimate`, which belongs to a later layer."""

    @property
    def graph(self) -> HasEdges: ...
    @property
    def weights(self) -> Floats: ...


WeightsLike = ArrayLike | HasWeights


def refuse_negative(weights: Floats, names: Sequence[Hashable], ends: Ints, advice: str) -> None:
    if len(negative := np.flatnonzero(weights < 0)):
        first = negative[0]
        raise InputError(
            f"Cannot use {counted(len(negative), 'negative weight')}, such as {weights[first]:g} "
            f"on {edge_name(names, ends[first])}. {advice}"
        )


def edge_values(graph: HasEdges, given: WeightsLike, what: str = "weight") -> Values:
    """A value for each edge, from an array or from an estimate that was made on this graph."""
    if isinstance(given, HasWeights):
        if given.graph is not graph and given.graph.fingerprint != graph.fingerprint:
            raise InputError("This estimate belongs to another graph. Run `estimate` on this one.")
        given = given.weights
    return one_for_each(what, given, len(graph.edges), "edge")


def one_for_each(what: str, values: ArrayLike, count: int, noun: str) -> Values:
    """`values` as an array with one entry for each node or edge, or a clear refusal."""
    # NumPy would turn a list that mixes text and numbers into text.
    is_mixed = isinstance(values, list | tuple) and not all(isinstance(x, Real) for x in values)
    array = objects(values) if is_mixed else np.asarray(values)  # type: ignore[arg-type]
    if array.shape != (count,):
        raise InputError(
            f"Give one {what} for each of the graph's {counted(count, noun)}; "
            f"these have the shape {array.shape}. Do they belong to another graph?"
        )
    return array


def edge_name(names: Sequence[Hashable], ends: Ints) -> str:
    """An edge as a message names it."""
    return f"{quoted(names[ends[0]])} – {quoted(names[ends[1]])}"


def finite_weights(given: ArrayLike, names: Sequence[Hashable], ends: Ints) -> Floats:
    values = one_for_each("weight", given, len(ends), "edge")
    try:
        weights = values.astype(np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"The edge weights must be numbers: {error}.") from None
    if len(bad := np.flatnonzero(~np.isfinite(weights))):
        raise InputError(
            f"The edge {edge_name(names, ends[bad[0]])} has the weight {weights[bad[0]]}. "
            "Give every edge a finite weight, or leave the weights out."
        )
    return weights
