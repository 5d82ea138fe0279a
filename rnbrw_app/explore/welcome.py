"""What a newcomer reads first."""

import streamlit as st

from rnbrw_app.graph_source import FIRST_SAMPLE, GraphSource
from rnbrw_app.widgets.frame import COMMUNITIES_PAGE, LEARN_PAGE

WELCOME = (
    "This app finds the groups in a network. It sends out **renewal non-backtracking random walks "
    "(RNBRW)**, gives more weight to the edges that close their cycles, and shows whether that "
    "helps."
)


def welcome(chosen: GraphSource) -> None:
    """Only above the opening example."""
    with st.container(key="rn-welcome", horizontal=True, vertical_alignment="center"):
        if chosen.address.get("sample") != FIRST_SAMPLE:
            return
        st.markdown(WELCOME)
        if st.button("I have a file", icon=":material/upload:", on_click=_choose_upload):
            st.switch_page(COMMUNITIES_PAGE)
        if st.button("I want to learn", icon=":material/school:"):
            st.switch_page(LEARN_PAGE)


def _choose_upload() -> None:
    st.session_state.source = "Upload"
