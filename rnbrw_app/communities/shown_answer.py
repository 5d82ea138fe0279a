"""An answer on a visitor's screen: what they chose in it, and what was computed for that."""

import uuid
from typing import Any

from rnbrw_app.descriptions.answer import Answer
from rnbrw_app.descriptions.view_data import answer_data, details_data
from rnbrw_app.descriptions.view_state import DISCS, ViewState, read_state
from rnbrw_app.graph_source import GraphSource
from rnbrw_app.layouts import lay_out
from rnbrw_app.server.jobs import Job
from rnbrw_app.widgets.downloads import file_stem
from rnbrw_core.arrays import Floats
from rnbrw_core.recommendation.recommending import all_notices


class ShownAnswer:
    def __init__(self, chosen: GraphSource, answer: Answer, level: int) -> None:
        self.chosen, self.answer, self.state = chosen, answer, ViewState(level)
        self.key, self.stem = uuid.uuid4().hex, file_stem(chosen.title)
        self.data = answer_data(answer, self.key, chosen.title, self.stem)
        self.notices = all_notices(answer.found)
        self._confidences: dict[int, Floats] = {}
        self._layouts: dict[str, Floats] = {}

    def take(self, message: Any) -> None:
        """A message that was meant for an earlier answer is dropped."""
        if isinstance(message, dict) and message.get("key") == self.key:
            self.state = read_state(self.answer, message) or self.state

    def compute_details(self, state: ViewState, job: Job[None]) -> None:
        found = self.answer.found
        if state.layout not in (DISCS, *self._layouts):
            self._layouts[state.layout] = lay_out(self.answer.part.graph, state.layout)
        if state.level not in self._confidences:
            level = found.levels[state.level]
            self._confidences[state.level] = found.confidence_at(level, job.progress)

    def details(self) -> dict[str, Any]:
        """As much of what the state calls for as is ready."""
        level, layout = self.state.level, self.state.layout
        return details_data(
            self.answer,
            {level: self._confidences[level]} if level in self._confidences else {},
            {layout: self._layouts[layout]} if layout in self._layouts else {},
        )

    def current(self) -> tuple[Answer, ViewState, Floats]:
        """For a download, which may come so soon after a change that its confidence is not in."""
        state, found = self.state, self.answer.found
        confidence = self._confidences.get(state.level)
        if confidence is None:
            confidence = found.confidence_at(found.levels[state.level])
        return self.answer, state, confidence
