"""A workbench for one network: its communities, to read, correct and keep."""

import streamlit as st

from rnbrw_app.communities.changes import show_changes
from rnbrw_app.communities.editing import follow_edits
from rnbrw_app.communities.homeless import offer_homes
from rnbrw_app.communities.offers import offer_earlier_work
from rnbrw_app.communities.recommendation import (
    find_communities,
    offer_cycles,
    show_communities,
    show_levels,
)
from rnbrw_app.communities.steering import offer_steering
from rnbrw_app.widgets.frame import open_page
from rnbrw_app.widgets.graph_picker import choose_graph, hiding_earlier_results, show_title
from rnbrw_app.widgets.history import offer_history

open_page("Communities")
chosen = choose_graph()
with (title_row := st.container(key="rn-title", horizontal=True, vertical_alignment="center")):
    show_title(chosen)
offer_steering(chosen, title_row)
with hiding_earlier_results(chosen):
    with st.container(key="rn-notes"):
        if bench := find_communities(chosen):
            offer_homes(bench)
            offer_earlier_work(bench)
    if bench:
        show_communities(bench)
        with title_row.container(width="content"):
            follow_edits(chosen, bench, bench.outline)
        offer_cycles(bench)
        show_changes(bench)
        show_levels(bench)
    else:
        with title_row:
            offer_history(chosen.work)
