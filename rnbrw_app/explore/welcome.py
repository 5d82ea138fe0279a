"""What a newcomer reads first."""

import streamlit as st

from rnbrw_app.samples import FIRST_SAMPLE
from rnbrw_app.server.works import UPLOAD, current_works
from rnbrw_app.widgets.chosen_graph import ChosenGraph
from rnbrw_app.widgets.frame import COMMUNITIES_PAGE, LEARN_PAGE

WELCOME = (
    "This app finds the groups in a network. It sends out **renewal non-backtracking random walks "
    "(RNBRW)**, gives more weight to the edges that close their cycles, and shows whether that "
    "helps."
)


def welcome(chosen: ChosenGraph) -> None:
    """Only above the opening example."""
    with st.container(key="rn-welcome", horizontal=True, vertical_alignment="center"):
        if chosen.work.address.get("sample") != FIRST_SAMPLE:
            return
        st.markdown(WELCOME)
        if st.button("I have a file", icon=":material/upload:"):
            current_works().tab = UPLOAD
            st.switch_page(COMMUNITIES_PAGE)
        if st.button("I want to learn", icon=":material/school:"):
            st.switch_page(LEARN_PAGE)
