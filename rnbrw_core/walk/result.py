"""What a run of walkers knows: counts, and all that follows from them."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from rnbrw_core.arrays import Floats, Ints, frozen
from rnbrw_core.display import SHOWN_ROWS, card
from rnbrw_core.graph import Graph
from rnbrw_core.graph.frames import DataFrame, as_frame, end_names
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.credit import Credit, counts_in
from rnbrw_core.walk.input_weights import as_weights


@dataclass(frozen=True, eq=False, repr=False)
class Estimate:
    """The result of the first `walkers` walks from `seed`. Arrays follow `graph.edges`.

    Attributes
    ----------
    graph : Graph
    counts : ndarray
        How many walks each edge closed, under either credit.
    probabilities : ndarray
        The retracing probability π of each edge: its share of the credit.
    weights : ndarray
        2m·π. Under `input_weights="multiply"`, π times the input weight, with the same sum.
    stderr : ndarray
        The standard error of each probability.
    bound : float or None
        The paper's guarantee: with 95% confidence, no probability is further off than this. None
        under whole-cycle credit, to which it does not apply.
    walkers, closed, steps : int
        The walks started, those that closed a cycle, and the edges that all of them crossed.
    seed : int
    input_weights, credit : str
    settings : WalkSettings
        Those that give these very counts again.
    notices : tuple of str
    """

    graph: Graph
    counts: Ints
    walkers: int
    steps: int
    seed: int
    input_weights: str = "ignore"
    notices: tuple[str, ...] = ()
    credit: str = "closing"
    _tally: Ints | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "counts", frozen(self.counts))

    def __repr__(self) -> str:
        return f"<Estimate: {self.closed:,} of {self.walkers:,} walks closed, seed {self.seed}>"

    def _repr_html_(self) -> str:
        top = np.argsort(-self.weights, kind="stable")[:SHOWN_ROWS]
        heaviest = end_names(self.graph.names, self.graph.edges[top]) | {
            "weight": self.weights[top]
        }
        notes = [*self.notices, "The heaviest edges:"]
        return card(repr(self)[1:-1], notes, heaviest, self.graph.m)

    def to_pandas(self) -> DataFrame:
        """A row for each edge.

        Returns
        -------
        pandas.DataFrame
            source, target, count, probability, weight and stderr.
        """
        values = {"count": self.counts, "probability": self.probabilities, "weight": self.weights}
        ends = end_names(self.graph.names, self.graph.edges)
        return as_frame({**ends, **values, "stderr": self.stderr})

    def to_scipy(self) -> Any:
        """The weights as a matrix, with its rows and columns in the order of the nodes.

        Returns
        -------
        scipy.sparse.csr_array
            An edge of weight 0 is a stored 0.
        """
        return self.graph.to_scipy(self)

    @property
    def settings(self) -> WalkSettings:
        return WalkSettings.picked_from({**vars(self), "walkers": self.walkers or None})

    @cached_property
    def closed(self) -> int:
        return int(self.counts.sum())

    @cached_property
    def probabilities(self) -> Floats:
        credit = Credit.of(tally_of(self)).total
        return frozen(credit / (credit.sum() or 1))

    @cached_property
    def weights(self) -> Floats:
        return frozen(as_weights(self.graph, self.probabilities, self.input_weights))

    @cached_property
    def stderr(self) -> Floats:
        return frozen(Credit.of(tally_of(self)).stderr(self.closed))

    @property
    def bound(self) -> float | None:
        return paper_bound(self.graph.m, self.closed) if self.credit == "closing" else None


def tally_of(run: Estimate) -> Ints:
    return run.counts if run._tally is None else run._tally


def with_tally(run: Estimate, tally: Ints, walkers: int, steps: int) -> Estimate:
    """The same run at another point."""
    whole = None if tally.ndim == 1 else frozen(tally)
    return replace(
        run, counts=counts_in(tally), _tally=whole, walkers=walkers, steps=steps, notices=()
    )


def paper_bound(m: int, closed: int, confidence: float = 0.95) -> float:
    """The ε at which P(max |π̂ − π| ≥ ε) ≤ 4m·exp(−closed·ε²/2) equals 1 − confidence.

    >>> round(paper_bound(41_000, 41_000, confidence=1 - 1 / 41_000), 3)
    0.033
    """
    return math.sqrt(2 * math.log(4 * m / (1 - confidence)) / closed) if closed else math.inf
