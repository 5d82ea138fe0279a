"""The first screen of the Communities page, and the evidence beneath it."""

from functools import partial

import streamlit as st

from rnbrw_app.communities.shown_answer import ShownAnswer
from rnbrw_app.descriptions.answer import Answer, find_answer
from rnbrw_app.descriptions.view_data import answer_view
from rnbrw_app.graph_source import GraphSource
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.views.facts import size_line
from rnbrw_app.views.recommendation import level_table
from rnbrw_app.widgets.frame import show, show_html
from rnbrw_app.widgets.messages import note, show_warnings
from rnbrw_app.widgets.polling import result_or_progress
from rnbrw_app.widgets.settings import setting_control
from rnbrw_core.messages import template_of
from rnbrw_core.settings import RecommendationSettings

METHOD = (
    "At each resolution, Leiden runs with and without RNBRW's weights, and the partition that "
    "describes the graph in fewest bits is kept. A node's confidence is the share of 12 reruns in "
    "which it stays with most of its community. This search is ours, and is not in the paper."
)


def choose_settings(chosen: GraphSource) -> RecommendationSettings:
    with st.sidebar.expander("Settings"):
        for name in RecommendationSettings.offered():
            setting_control(name, disabled=name != "seed" and chosen.graph.input_weights is None)
    return RecommendationSettings.picked_from(st.session_state.to_dict())


def show_answer(chosen: GraphSource, settings: RecommendationSettings) -> ShownAnswer | None:
    graph, visitor = chosen.graph, current_visitor()
    task = partial(find_answer, graph, settings)
    with st.container(key="rn-answer", gap="xsmall"):
        size = visitor.keep("size", chosen, lambda: size_line(graph))
        show_html("heading", title=chosen.title, size=size, about="")
        job = visitor.job("answer", (graph, settings), lambda x: x.run_with_progress(graph, task))
        if not (answer := result_or_progress("answer", job, "Finding the communities")):
            return None
        show_html("verdict", verdict=answer.found.summary)
        shown = visitor.keep("shown", answer, lambda: ShownAnswer(chosen, answer, _opening(answer)))
        show(answer_view(shown.data, shown.state), "communities")
        if shown.notices:
            note(" ".join(map(template_of, shown.notices)))
    return shown


def _opening(answer: Answer) -> int:
    """The level in the address holds for the first answer alone."""
    asked, st.session_state.level = st.session_state.level, None
    if asked and asked > len(answer.levels):
        show_warnings([f"The address asks for level {asked}, which this graph does not have."])
    return asked - 1 if asked and asked <= len(answer.levels) else answer.recommended


def show_evidence(shown: ShownAnswer) -> None:
    st.header("How the level was chosen", anchor=False)
    show_html("table", table=level_table(shown.answer.found))
    st.caption(METHOD)
