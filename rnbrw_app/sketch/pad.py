"""One visitor's sketchpad: messages come in, and web/sketchpad/ gets its data."""

import uuid
from dataclasses import asdict
from typing import Any
from urllib.parse import urlencode

from rnbrw_app.channel.inbox import BadMessageError, item_at
from rnbrw_app.channel.messages import Stroke, StudentAnswer
from rnbrw_app.picture.palette import colour
from rnbrw_app.sketch.drawing import HEIGHT, MAX_EDGES, MAX_NODES, WIDTH, Sketch, from_message
from rnbrw_app.sketch.probabilities import WALKERS, Probabilities, partitions, probabilities
from rnbrw_app.sketch.questions import KINDS, Marked, Question
from rnbrw_app.views.charts import chart_view
from rnbrw_app.views.convergence import estimates_figure
from rnbrw_app.views.cycles import cycles_data
from rnbrw_app.views.panels import matching_styles
from rnbrw_core import InputError, WalkSettings
from rnbrw_core.walk.closed_cycles import cycles_on
from rnbrw_core.walk.history import record_history
from rnbrw_core.walk.tracing import trace_walks
from rnbrw_core.wording import counted

TRACED, PLOTTED = 25, 1000
METHODS = {"louvain": "Louvain", "cnm": "CNM"}


class Pad:
    def __init__(self, sketch: Sketch, question: Question | None = None) -> None:
        self.sketch, self.question = sketch, question
        self.marked: Marked | None = None
        self._origin, self._refusal = uuid.uuid4().hex, ""
        self._edge: int | None = None
        """The one whose cycles are wanted."""
        self._plot_seed: int | None = None

    @property
    def is_hiding(self) -> bool:
        return self.question is not None and self.marked is None

    def receive(self, message: Stroke | StudentAnswer) -> None:
        """One that is for another drawing is dropped."""
        if message.origin != self._origin:
            return
        self._refusal = ""
        if isinstance(message, StudentAnswer):
            self._mark(message.answer)
        elif not self.is_hiding:
            sketch = self.sketch if self.question else from_message(message.sketch)
            if message.edge is not None:
                item_at(sketch.edges, message.edge)
            self.sketch, self._edge, self._plot_seed = sketch, message.edge, message.plot

    def _mark(self, answer: str | list[int]) -> None:
        if not (self.question and self.is_hiding and self.question.can_take(answer)):
            raise BadMessageError("no open question takes this answer")
        try:
            self.marked = self.question.mark(answer)
        except InputError as error:
            self._refusal = str(error)
        else:
            self.sketch, self._origin = self.marked.sketch, uuid.uuid4().hex
            self._edge = next(iter(self.marked.edges), None)

    def data(self, *, credit: str = "closing", is_compact: bool = False) -> dict[str, Any]:
        """While a question is open, it holds nothing that could give the answer away."""
        sketch = self.sketch
        data = {
            "origin": self._origin,
            "sketch": asdict(sketch),
            "address": urlencode(sketch.address(), safe=","),
            "limits": {"nodes": MAX_NODES, "edges": MAX_EDGES, "width": WIDTH, "height": HEIGHT},
            "isCompact": is_compact,
            "kinds": [
                {"kind": k, "title": x.title, "needsEdge": x.needs_edge} for k, x in KINDS.items()
            ],
            "question": self._question_data(),
        }
        if self.is_hiding:
            return data
        weights = probabilities(len(sketch.names), sketch.edges, credit)
        data["weights"] = _weights_data(weights)
        if is_compact or not sketch.edges:
            return data
        data["partitions"] = _partitions_data(sketch, weights)
        data["walks"] = list(map(asdict, trace_walks(sketch.graph, WalkSettings(TRACED))))
        if self._edge is not None:
            found = cycles_on(sketch.graph, self._edge, WalkSettings())
            data["cycles"] = {"edge": self._edge, **cycles_data(found, sketch.names.index)}
        if self._plot_seed is not None:
            data["plot"] = {"seed": self._plot_seed, "frames": _frames(sketch, self._plot_seed)}
        return data

    def _question_data(self) -> dict[str, Any] | None:
        if not (question := self.question):
            return None
        marked = self.marked
        result = marked and {
            "isRight": bool(marked.is_right),
            "text": marked.text,
            "edges": marked.edges,
        }
        prompt = f"{question.prompt} {self._refusal}".strip()
        return {"kind": question.kind, "prompt": prompt, "edge": question.edge, "result": result}


def _weights_data(weights: Probabilities) -> dict[str, Any]:
    note = "Each edge shows its exact share of the cycles that walkers close."
    if not weights.values.any():
        note = "Without a cycle, every walk dies and nothing scores."
    elif not weights.is_exact:
        note = f"There are too many walks to list, so ≈ marks an estimate from {WALKERS:,} walkers."
    texts = [weights.text(edge) for edge in range(len(weights.values))]
    return {
        "probabilities": weights.values.tolist(),
        "texts": texts,
        "noise": weights.noise,
        "note": note,
    }


def _partitions_data(sketch: Sketch, weights: Probabilities) -> list[dict[str, Any]]:
    runs = {
        f"{prefix}{title}": partitions(sketch.graph, method, used)[0]
        for method, title in METHODS.items()
        for prefix, used in (("", None), ("RNBRW + ", weights))
    }
    styles = matching_styles(list(runs.values()), runs["RNBRW + Louvain"])
    return [
        {
            "title": title,
            "note": counted(len(set(labels[sketch.graph.degrees > 0].tolist())), "group"),
            "colours": list(map(colour, style.tolist())),
        }
        for (title, labels), style in zip(runs.items(), styles, strict=True)
    ]


def _frames(sketch: Sketch, seed: int) -> list[dict[str, Any]]:
    """The live plot at each checkpoint."""
    history = record_history(sketch.graph, WalkSettings(PLOTTED, seed))
    edges, about = history.representative_edges(), "Each edge's share against the number of walkers"
    shown = (x for x in history.points if x.closed and x.walkers > history.opening(PLOTTED))
    so_far = (history.until(point.walkers) for point in shown)
    return [chart_view(estimates_figure(x, edges, PLOTTED, 300), about)["data"] for x in so_far]
