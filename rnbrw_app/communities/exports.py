"""The part of the Communities page that follows the view: its details, and its downloads.

It is a fragment, so that a move of the slider does not send the whole view again.
"""

import uuid
from functools import partial

import streamlit as st

from rnbrw_app.answer_exports import recommendation_html, shown_results
from rnbrw_app.communities.shown_answer import ShownAnswer
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.views.snippet import recommendation_snippet
from rnbrw_app.widgets import query_params
from rnbrw_app.widgets.downloads import offer_code_and_link, offer_file, offer_results
from rnbrw_app.widgets.frame import relay
from rnbrw_app.widgets.messages import with_controls
from rnbrw_app.widgets.polling import POLL_SECONDS, paced, status_of
from rnbrw_core.formats import WRITERS, Results
from rnbrw_core.wording import counted


@st.fragment
def offer_exports(shown: ShownAnswer) -> None:
    answer, state = shown.answer, shown.state
    key = shown, state.level, state.layout
    job = current_visitor().job("details", key, partial(shown.compute_details, state))
    is_ready = job.is_done
    reply = {"key": shown.key, "trouble": job.error, **shown.details()}
    if not is_ready:  # a reply that is the same as the last would not reach the view
        reply |= {"askAgain": paced(POLL_SECONDS), "turn": uuid.uuid4().hex}
    with st.container(key="rn-relay"):
        relay()(
            data=reply, key="line", on_edit_change=lambda: shown.take(st.session_state.line.edit)
        )

    st.header("Take it away", anchor=False)
    count = counted(answer.levels[state.level].level.count, "community", "communities")
    if is_ready:
        st.caption(
            f"Level {state.level + 1} of {len(answer.levels)}, with {count} and your names for "
            "them. PNG and SVG are under the picture."
        )
    else:
        st.progress(min(job.share, 1.0), status_of(job, "Working out the confidence"))
    level = None if state.level == answer.recommended else state.level + 1
    url = query_params.publish(shown.chosen.address, vars(answer.found.settings) | {"level": level})
    with st.container(horizontal=True):
        _downloads(shown, disabled=not is_ready or bool(job.error))
        offer_code_and_link(_code(shown), None if answer.found.known else url)


def _code(shown: ShownAnswer) -> str:
    return recommendation_snippet(shown.chosen.code, shown.answer.found, shown.state.level)


def _downloads(shown: ShownAnswer, *, disabled: bool) -> None:
    def results(format: str) -> Results:
        return shown_results(*shown.current(), format)

    def report() -> str:
        notices = with_controls(shown.notices)
        return recommendation_html(shown.chosen.title, *shown.current(), notices, _code(shown))

    stem, graph = shown.stem, shown.chosen.graph
    for what, table in (("members", "nodes"), ("communities", "communities")):
        label = f"{what.capitalize()} (CSV)"
        offer_results(label, f"{stem}-{what}", "csv", results, table, disabled=disabled)
    for format, writer in WRITERS.items():
        if not writer.is_one_table:
            is_off = disabled or max(graph.n, graph.m) > writer.max_rows
            offer_results(writer.title, f"{stem}-communities", format, results, disabled=is_off)
    offer_file("Report (HTML)", f"{stem}-communities.html", "text/html", report, disabled=disabled)
