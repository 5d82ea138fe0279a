"""The list of a visitor's changes to their record, with Undo and Redo."""

import streamlit as st

from rnbrw_app.widgets.fields import action
from rnbrw_app.widgets.messages import as_markdown
from rnbrw_app.work import Work

LISTED, LISTED_UNDONE, PANEL_WIDTH = 10, 3, 360


def offer_history(work: Work) -> None:
    """Only once there is a change."""
    if not work.has_steps:
        return
    history, last = work.history, len(work.history.records) - 1
    at = history.position
    with st.popover("History", icon=":material/history:"), st.container(width=PANEL_WIDTH):
        with st.container(horizontal=True):
            st.button("Undo", icon=":material/undo:", on_click=action(work.undo), disabled=not at)
            st.button(
                "Redo", icon=":material/redo:", on_click=action(work.redo), disabled=at == last
            )
        places = range(max(at - LISTED, 0) + 1, min(at + LISTED_UNDONE, last) + 1)
        titles = {place: as_markdown(history.title(place) or "") for place in places}
        st.markdown(
            "\n".join(f"{k}. {x}{' *(undone)*' if k > at else ''}" for k, x in titles.items())
        )
