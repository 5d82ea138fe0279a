"""The sidebar in which a visitor picks a sample, generates a graph or brings a file."""

import streamlit as st

from rnbrw_app.chosen import FIRST_SAMPLE, SAMPLES, Chosen, generated, sample
from rnbrw_app.ui import address
from rnbrw_app.ui.text import note, problem, warn
from rnbrw_app.ui.uploading import choose_file, open_on_given_file
from rnbrw_app.ui.visitor import KEPT, visitor
from rnbrw_app.warm_up import PREPARING, is_warm
from rnbrw_core import InputError
from rnbrw_core.generators import GENERATORS


def choose_graph() -> Chosen:
    """The visitor's graph. If the latest choice is unusable, say why and keep the one before."""
    is_first_view = "source" not in st.session_state
    notices = address.restore()
    if is_first_view and not st.query_params:
        open_on_given_file()
    messages = st.container()
    with messages:
        warn(notices)
    waiting = "Making the graph…" if is_warm.is_set() else PREPARING
    with st.sidebar:
        source = st.segmented_control(
            "Graph", SOURCES, key="source", required=True, wrap=False, width="stretch", **KEPT
        )
        try:
            with messages.spinner(waiting), st.sidebar:
                SOURCES[source or "Sample"]()
        except InputError as error:
            with messages:
                problem(f"{error} The page still shows the earlier graph.")
        chosen = current_graph()
        for notice in chosen.graph.notices:
            note(notice)
    return chosen


def current_graph() -> Chosen:
    """The graph last chosen, on whichever page."""
    return visitor().held("graph") or sample(FIRST_SAMPLE)


def _choose_sample() -> None:
    name = st.selectbox(
        "Sample", SAMPLES, format_func=lambda name: SAMPLES[name]["title"], key="sample", **KEPT
    )
    st.caption(SAMPLES[name]["source"])
    visitor().keep("graph", name, lambda: sample(name))


def _choose_generator() -> None:
    kind = st.selectbox(
        "Generator",
        GENERATORS,
        format_func=lambda kind: GENERATORS[kind].title,
        key="generator",
        **KEPT,
    )
    generator, columns = GENERATORS[kind], st.columns(2)
    parameters = {}
    for i, (name, default) in enumerate(generator.defaults.items()):
        known_as = "graph_seed" if name == "seed" else name
        key, limits = address.parameter_key(kind, known_as), address.PARAMETERS[known_as]
        st.session_state.setdefault(key, default)
        parameters[name] = columns[i % 2].number_input(
            generator.parameters.get(name, "Graph seed"),
            limits.least,
            limits.most,
            step=limits.step,
            format="%g" if isinstance(default, float) else "%d",
            key=key,
            **KEPT,
        )
    visitor().keep("graph", (kind, *parameters.values()), lambda: generated(kind, parameters))


SOURCES = {"Sample": _choose_sample, "Generate": _choose_generator, "Upload": choose_file}
