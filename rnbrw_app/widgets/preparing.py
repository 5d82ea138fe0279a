"""The sidebar's steps that prepare a graph, and the offer of the step that would help."""

import streamlit as st

from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.widgets.chosen_graph import ChosenGraph
from rnbrw_app.widgets.fields import action
from rnbrw_app.widgets.messages import as_markdown
from rnbrw_app.widgets.settings import setting_control
from rnbrw_app.work import Work
from rnbrw_core import Graph
from rnbrw_core.preparing.advice import advice_for
from rnbrw_core.preparing.steps import size_of
from rnbrw_core.projects.model.commands import SetSettings
from rnbrw_core.settings import DEFAULTS, PreparationSettings

STEPS = PreparationSettings.offered()


def choose_steps(work: Work, prepared: Graph | None) -> None:
    counts = st.container(gap=None)
    with st.expander("Prepare the graph"):
        for name in STEPS:
            setting_control(work, name, **{"placeholder": "Off"} if DEFAULTS[name] is None else {})
    if work.record.preparation.changed():
        if prepared:
            before = size_of(work.record.source.graph)
            counts.caption(f"Before: {before}  \nAfter: {size_of(prepared)}")
        undo = action(work.send, SetSettings(dict.fromkeys(STEPS)))
        counts.button("Undo the steps", icon=":material/undo:", type="tertiary", on_click=undo)


def offer_advice(chosen: ChosenGraph) -> None:
    advice = current_visitor().keep("advice", chosen.graph, lambda: advice_for(chosen.graph))
    if advice is None:
        return
    with st.container(key="rn-advice", border=True, horizontal=True, vertical_alignment="center"):
        st.markdown(as_markdown(advice.finding))
        for k, remedy in enumerate(advice.remedies):
            take = action(chosen.work.send, SetSettings(remedy.steps))
            st.button(as_markdown(remedy.title), key=f"remedy {k}", on_click=take)
