"""The sidebar's steps that prepare a graph, and the offer of the step that would help."""

from collections.abc import Mapping
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rnbrw_app.graph_source import GraphSource, prepared
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.works import Work
from rnbrw_app.widgets.kept_work import Entry, entering
from rnbrw_app.widgets.messages import as_markdown, show_error
from rnbrw_app.widgets.settings import setting_control
from rnbrw_core import InputError
from rnbrw_core.preparing.advice import advice_for
from rnbrw_core.preparing.steps import size_of
from rnbrw_core.settings import DEFAULTS, PreparationSettings

STEPS = PreparationSettings.offered()


def choose_steps(source: GraphSource, work: Work, messages: DeltaGenerator) -> GraphSource:
    """The graph after the steps. If one does not apply, say why and leave the graph as it is."""
    with entering("steps", work) as entry:
        if entry and (stored := work.model or source.stored) and not work.is_linked:
            _take(vars(stored.preparation))
        elif entry is Entry.OTHER_GRAPH:
            _undo()
    counts = st.container(gap=None)
    with st.expander("Prepare the graph"):
        for name in STEPS:
            is_optional = DEFAULTS[name] is None
            setting_control(name, **{"value": None, "placeholder": "Off"} if is_optional else {})
    steps = PreparationSettings.picked_from(st.session_state).changed()
    try:
        key = source, *steps.items()
        chosen = current_visitor().keep("prepared", key, lambda: prepared(source, steps))
    except InputError as error:
        chosen = current_visitor().keep("prepared", (source,), lambda: source)
        with messages:
            show_error(f"{error.message.template} The page shows the graph unprepared.")
    if steps:
        if chosen is not source:
            counts.caption(f"Before: {size_of(source.graph)}  \nAfter: {size_of(chosen.graph)}")
        counts.button("Undo the steps", icon=":material/undo:", type="tertiary", on_click=_undo)
    with messages:
        _offer_advice(chosen)
    return chosen


def _offer_advice(chosen: GraphSource) -> None:
    advice = current_visitor().keep("advice", chosen, lambda: advice_for(chosen.graph))
    if advice is None:
        return
    with st.container(key="rn-advice", border=True, horizontal=True, vertical_alignment="center"):
        st.markdown(as_markdown(advice.finding))
        for k, remedy in enumerate(advice.remedies):
            label = as_markdown(remedy.title)
            st.button(label, key=f"remedy {k}", on_click=_take, args=[remedy.steps])


def _take(steps: Mapping[str, Any]) -> None:
    for name, value in steps.items():
        st.session_state[name] = value


def _undo() -> None:
    _take({name: DEFAULTS[name] for name in STEPS})
