"""The sidebar in which a visitor picks a sample, generates a graph or brings a file."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from rnbrw_app.chosen import FIRST_SAMPLE, SAMPLES, Chosen, generated, sample
from rnbrw_app.ui import address
from rnbrw_app.ui.text import note, problem, warn
from rnbrw_app.ui.uploading import choose_file, open_on_given_file
from rnbrw_app.ui.visitor import KEPT, visitor
from rnbrw_app.warm_up import PREPARING, is_warm
from rnbrw_core import InputError
from rnbrw_core.generators import GENERATORS
from rnbrw_core.graph import DIRECTION_IGNORED, WEIGHTS_IGNORED, Graph

APP_WORDING = {
    DIRECTION_IGNORED: "The edges have a direction, which is ignored unless you follow it.",
    WEIGHTS_IGNORED: "The edges have weights, which are ignored unless you use them under More.",
}


def choose_graph() -> Chosen:
    """The visitor's graph. If the latest choice is unusable, say why and keep the one before."""
    notices = []
    if "source" not in st.session_state:
        notices = address.restore()
        if not st.query_params:
            open_on_given_file()
    messages = st.container()
    preparing = None if is_warm.is_set() else messages.empty()
    if preparing:
        preparing.info(PREPARING)
    with st.sidebar:
        source = st.segmented_control(
            "Graph", SOURCES, key="source", required=True, wrap=False, width="stretch", **KEPT
        )
        try:
            SOURCES[source or "Sample"]()
        except InputError as error:
            with messages:
                problem(f"{error} The page still shows the earlier graph.")
        chosen = current_graph()
        if chosen.address:  # an upload's notices matter more, and stand under the heading
            show_notices(chosen.graph)
    if preparing:
        preparing.empty()
    with messages:
        warn(visitor().keep("address notices", chosen, lambda: notices))
    return chosen


@contextmanager
def hiding_earlier_results(chosen: Chosen) -> Iterator[None]:
    """Streamlit leaves old elements up until it has new ones. Hide those of another graph."""
    marker = st.container(key="rn-marker").empty()
    if visitor().held("drawn") is not chosen:
        marker.html('<span class="rn-new-graph"></span>')
    yield
    marker.empty()
    visitor().put("drawn", None, chosen)


def show_notices(graph: Graph) -> None:
    if graph.notices:
        note(" ".join(APP_WORDING.get(notice, notice) for notice in graph.notices))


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
