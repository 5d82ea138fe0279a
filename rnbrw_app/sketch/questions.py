"""Questions on a sketch. An answer is worked out from the sketch each time, and never stored."""

import itertools
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from rnbrw_app.sketch.drawing import MAX_EDGES, Ends, Sketch, edge_in
from rnbrw_app.sketch.probabilities import Probabilities, partitions, probabilities
from rnbrw_core import InputError
from rnbrw_core.errors import look_up
from rnbrw_core.wording import a_few, quoted

CLOSE_ENOUGH = 0.005
MOST_NODES_TO_ADD = 14
"""Beyond this, trying every new edge would take too long."""


class Marked(NamedTuple):
    is_right: bool
    text: str
    edges: list[int]
    """Those to point out. The cycles of the first are shown."""
    sketch: Sketch
    """With any edge that the answer added."""


@dataclass(frozen=True)
class Question:
    kind: str
    sketch: Sketch
    edge: int | None = None

    @property
    def prompt(self) -> str:
        return KINDS[self.kind].prompt.format(edge=self.edge_name)

    @property
    def edge_name(self) -> str:
        return "" if self.edge is None else self.sketch.edge_name(self.edge)

    @property
    def weights(self) -> Probabilities:
        return _weights(self.sketch)

    def can_take(self, answer: str | list[int]) -> bool:
        """Whether it has the form that this kind asks for: a text, some edges, or two nodes."""
        if isinstance(answer, str) or self.kind == "probability":
            return isinstance(answer, str) and self.kind == "probability"
        among = self.sketch.names if self.kind == "add" else self.sketch.edges
        lengths = {"heaviest": [1], "add": [0, 2]}.get(self.kind, [len(answer)])
        return len(answer) in lengths and all(x < len(among) for x in answer)

    def mark(self, answer: Any) -> Marked:
        return KINDS[self.kind].mark(self, answer)


def question_in(query: Mapping[str, str], sketch: Sketch) -> Question | None:
    if not (kind := query.get("ask")):
        return None
    if not look_up("kind of question", kind, KINDS).needs_edge:
        edge = None
    else:
        ends = set(edge_in(query.get("edge", "")))
        named = ({sketch.names[end] for end in pair} for pair in sketch.edges)
        if (edge := next((k for k, pair in enumerate(named) if pair == ends), None)) is None:
            raise InputError(f"The question is on {quoted(query['edge'])}, which the sketch lacks.")
    if kind == "add" and (len(sketch.names) > MOST_NODES_TO_ADD or len(sketch.edges) == MAX_EDGES):
        raise InputError(f"This kind of question takes up to {MOST_NODES_TO_ADD} nodes.")
    if kind != "add" and not _weights(sketch).values.any():
        raise InputError("The sketch has no cycle, so there is nothing to ask about it.")
    return Question(kind, sketch, edge)


def _weights(sketch: Sketch) -> Probabilities:
    return probabilities(len(sketch.names), sketch.edges)


def _named(sketch: Sketch, edges: list[int]) -> str:
    return a_few(map(sketch.edge_name, edges), len(edges), 6)


def _heaviest(question: Question, answer: Any) -> Marked:
    sketch, weights, (chosen,) = question.sketch, question.weights, map(int, answer)
    best = weights.heaviest
    verb = "is the heaviest, with" if len(best) == 1 else "are the heaviest, each with"
    text = f"{_named(sketch, best)} {verb} a probability of {weights.text(best[0])}."
    if chosen in best:
        return Marked(True, text, [chosen], sketch)
    return Marked(
        False, f"{sketch.edge_name(chosen)} has {weights.text(chosen)}. {text}", best, sketch
    )


def _probability(question: Question, answer: Any) -> Marked:
    text = str(answer)[:30].strip().replace(",", ".")
    try:
        if "e" in text.lower():
            raise ValueError
        value = Fraction(text.removesuffix("%").replace(" ", "")) / (100 if "%" in text else 1)
    except (ValueError, ZeroDivisionError):
        raise InputError(
            f"{quoted(text)} is not a number. Type one such as 1/6, 0.17 or 17%."
        ) from None
    weights, edge = question.weights, question.edge or 0
    exact, shown = float(weights.values[edge]), weights.text(edge)
    decimal = f", or about {exact:.3f}" if "/" in shown else ""
    said = f"You said {text}. The probability of {question.edge_name} is {shown}{decimal}."
    return Marked(abs(value - exact) <= CLOSE_ENOUGH + weights.noise, said, [edge], question.sketch)


def _cut(question: Question, answer: Any) -> Marked:
    sketch, chosen = question.sketch, sorted(set(map(int, answer)))
    runs = partitions(sketch.graph, "louvain", question.weights)
    cuts = [np.flatnonzero(np.not_equal(*labels[sketch.graph.edges].T)).tolist() for labels in runs]
    cut = chosen if chosen in cuts else cuts[0]
    text = f"With the weights, Louvain cuts {_named(sketch, cut) or 'no edge'}."
    if cut and len(cut) < len(sketch.edges):
        inside = np.delete(question.weights.values, cut).mean()
        text += (
            f" The mean probability is {question.weights.values[cut].mean():.3f} on the cut, and "
            f"{inside:.3f} on the other edges."
        )
    if any(other != cut for other in cuts):
        text += " Other seeds cut elsewhere, and their cuts count as right too."
    return Marked(chosen in cuts, text, cut, sketch)


def _add(question: Question, answer: Any) -> Marked:
    """An empty answer says that no single edge will do."""
    sketch, edge, name = question.sketch, question.edge or 0, question.edge_name

    def works(ends: Ends) -> bool:
        weights = _weights(sketch.with_edge(ends))
        return bool(weights.values.any()) and weights.heaviest == [edge]

    tried = sketch.with_edge((int(answer[0]), int(answer[1]))) if answer else sketch
    outcome = f"Now {name} has {_weights(tried).text(edge)}, and" if answer else ""
    if answer and works(tried.edges[-1]):
        return Marked(True, f"{outcome} it is heavier than every other edge.", [edge], tried)
    taken = set(map(frozenset, sketch.edges))
    pairs = itertools.combinations(range(len(sketch.names)), 2)
    good = [sketch.with_edge(x) for x in pairs if frozenset(x) not in taken and works(x)]
    ways = a_few((each.edge_name(-1) for each in good), len(good))
    text = f"These would do it: {ways}." if good else "No single edge would do it."
    if answer:
        best = _weights(tried).heaviest
        most = f"the most is {_weights(tried).text(best[0])}, on {_named(tried, best)}"
        text = f"{outcome} {most}. {text}"
    return Marked(not answer and not good, text, [edge], tried)


class Kind(NamedTuple):
    title: str
    prompt: str
    needs_edge: bool
    mark: Callable[[Question, Any], Marked]


KINDS = {
    "heaviest": Kind(
        "Which edge is heaviest?",
        "Which edge closes the most cycles, and so is the heaviest? Choose it.",
        False,
        _heaviest,
    ),
    "probability": Kind(
        "What is this edge's probability?",
        "Of the walks that close a cycle, what share close it on the edge {edge}?",
        True,
        _probability,
    ),
    "cut": Kind(
        "Where will Louvain cut?",
        "Given RNBRW's weights, which edges will Louvain cut to make its communities? Choose them.",
        False,
        _cut,
    ),
    "add": Kind(
        "Add one edge to make this one the heaviest",
        "Add one edge, so that {edge} becomes heavier than every other edge.",
        True,
        _add,
    ),
}
