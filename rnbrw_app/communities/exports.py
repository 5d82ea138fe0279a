"""The part of the Communities page that follows the view: its details, and its downloads.

It is a fragment, so that a move of the slider does not send the whole view again.
"""

import uuid
from functools import partial

import streamlit as st

from rnbrw_app.community_view.exports import community_report, community_results
from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_data import details_data
from rnbrw_app.graph_source import GraphSource
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.views.snippet import recommendation_snippet
from rnbrw_app.widgets import query_params
from rnbrw_app.widgets.downloads import file_stem, offer_code_and_link, offer_file, offer_results
from rnbrw_app.widgets.frame import relay
from rnbrw_app.widgets.messages import with_controls
from rnbrw_app.widgets.polling import POLL_SECONDS, paced, status_of
from rnbrw_core.communities.partition import count_line
from rnbrw_core.formats import WRITERS
from rnbrw_core.recommendation.recommending import all_notices


@st.fragment
def offer_exports(chosen: GraphSource, view: CommunityView) -> None:
    found, state = view.found, view.state
    assert found
    key = view, state.level, state.layout
    job = current_visitor().job("details", key, lambda job: view.complete(state, job.progress))
    is_ready = job.is_done
    reply = {
        "key": view.key,
        "trouble": job.error,
        **details_data(view, [state.level], [state.layout]),
    }
    if not is_ready:  # a reply that is the same as the last would not reach the view
        reply |= {"askAgain": paced(POLL_SECONDS), "turn": uuid.uuid4().hex}
    with st.container(key="rn-relay"):
        relay()(
            data=reply, key="line", on_edit_change=lambda: view.take(st.session_state.line.edit)
        )

    st.header("Take it away", anchor=False)
    if is_ready:
        st.caption(
            f"Level {state.level + 1} of {len(found.levels)}, with your names: "
            f"{count_line(view.partitions[state.level])}. PNG and SVG are under the picture."
        )
    else:
        st.progress(min(job.share, 1.0), status_of(job, "Working out the confidence"))
    level = None if state.level == view.recommended else state.level + 1
    url = query_params.publish(chosen.address, vars(found.settings) | {"level": level})

    def code() -> str:
        return recommendation_snippet(chosen.code, found, view.state.level)

    def report() -> str:
        return community_report(view, chosen.title, with_controls(all_notices(found)), code())

    stem, results = file_stem(chosen.title), partial(community_results, view)
    is_off = not is_ready or bool(job.error)
    with st.container(horizontal=True):
        for what, table in (("members", "nodes"), ("communities", "communities")):
            label = f"{what.capitalize()} (CSV)"
            offer_results(label, f"{stem}-{what}", "csv", results, table, disabled=is_off)
        for format, writer in ((name, x) for name, x in WRITERS.items() if not x.is_one_table):
            is_out = is_off or max(view.graph.n, view.graph.m) > writer.max_rows
            offer_results(writer.title, f"{stem}-communities", format, results, disabled=is_out)
        offer_file(
            "Report (HTML)", f"{stem}-communities.html", "text/html", report, disabled=is_off
        )
        offer_code_and_link(code(), None if found.known else url)
