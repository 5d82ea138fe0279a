"""A workbench for one network: its communities, to read, correct and keep."""

import streamlit as st

from rnbrw_app.communities.changes import show_changes
from rnbrw_app.communities.editing import follow_edits
from rnbrw_app.communities.offers import offer_earlier_work
from rnbrw_app.communities.recommendation import (
    find_communities,
    offer_cycles,
    show_communities,
    show_levels,
)
from rnbrw_app.communities.steering import choose_request
from rnbrw_app.widgets.frame import NETWORKS_ONLY, open_page
from rnbrw_app.widgets.graph_picker import choose_graph, hiding_earlier_results, show_title

open_page("Communities", NETWORKS_ONLY)
chosen = choose_graph(wants_edits=True)
with (title_row := st.container(key="rn-title", horizontal=True, vertical_alignment="center")):
    show_title(chosen)
request = choose_request(chosen, title_row)
with hiding_earlier_results(chosen):
    with st.container(key="rn-notes"):
        if bench := find_communities(chosen, request):
            offer_earlier_work(bench)
    if bench:
        show_communities(bench)
        with title_row.container(width="content"):
            follow_edits(chosen, bench)
        offer_cycles(bench)
        show_changes(bench)
        show_levels(bench)
