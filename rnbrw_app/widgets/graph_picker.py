"""The sidebar in which a visitor picks a sample, generates a graph or brings a file."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rnbrw_app.graph_source import FIRST_SAMPLE, SAMPLES, GraphSource, generated, sample
from rnbrw_app.server.visitor import REMEMBERED, current_visitor
from rnbrw_app.server.warm_up import PREPARING, is_warm
from rnbrw_app.server.works import current_works
from rnbrw_app.views.facts import size_line
from rnbrw_app.widgets import query_params
from rnbrw_app.widgets.frame import COMMUNITIES_PAGE, after_first_picture, show_html
from rnbrw_app.widgets.keeper import current_keeper
from rnbrw_app.widgets.kept_work import (
    ask_for_last_upload,
    enter_work,
    reopen_upload,
    warn_if_not_kept,
)
from rnbrw_app.widgets.messages import note, show_error, show_warnings
from rnbrw_app.widgets.preparing import choose_steps
from rnbrw_app.widgets.upload import choose_file, open_on_given_file
from rnbrw_core import InputError
from rnbrw_core.generators import GENERATORS
from rnbrw_core.messages import template_of
from rnbrw_core.settings import WalkSettings
from rnbrw_core.weightings.edge_weights import graph_notices


def choose_graph(*, wants_edits: bool = False) -> GraphSource:
    """The visitor's graph. If the latest choice is unusable, say why and keep the one before.

    With `wants_edits`, any work on it that the browser has kept is fetched too.
    """
    notices = []
    if "source" not in st.session_state:
        # A rerun can cut this short, so the source, which marks it as done, is set last.
        has_file = not st.query_params and open_on_given_file()
        if not st.query_params:
            ask_for_last_upload()
        notices = query_params.restore("Upload" if has_file else None)
    reopen_upload()
    if not st.session_state.get("has_sidebar"):
        query_params.carry_over()  # or values set in a run that was cut short would not be shown
    # The keeper has a place of its own, or Streamlit would mount it anew when the messages change.
    messages, keeping = st.container(key="rn-messages"), st.container(key="rn-signal keeping")
    preparing = None if is_warm.is_set() else messages.empty()
    if preparing:
        preparing.info(PREPARING)
    shows_progress = st.session_state.source == "Upload"
    with st.sidebar, nullcontext() if shows_progress else after_first_picture("graph"):
        kind = st.segmented_control(
            "Graph", SOURCES, key="source", required=True, wrap=False, width="stretch", **REMEMBERED
        )
        try:
            is_reading = SOURCES[kind or "Sample"](messages)
        except InputError as error:
            is_reading = False
            with messages:
                show_error(f"{error.message.template} The page still shows the earlier graph.")
        if current_visitor().held("graph") is None and is_reading:
            st.stop()  # or a sample would show for a moment
        source = current_visitor().held("graph") or sample(FIRST_SAMPLE)
        work = enter_work(source, messages, wants_edits)
        chosen = choose_steps(source, work, messages)
    if preparing:
        preparing.empty()
    with keeping:
        keeper = current_keeper()
        keeper.connect("" if chosen.address else work.id)
        if work.upload and not (work.model or work.is_awaited):
            keeper.store(work, chosen, "upload")
    with messages:
        show_warnings(current_visitor().keep("address notices", chosen, lambda: notices))
        warn_if_not_kept(work)
    st.session_state.has_sidebar = True
    return chosen


def open_given_project(chosen: GraphSource) -> None:
    """`rnbrw app NAME.rnbrw` opens on Communities, where its partition is."""
    file = current_works().current.upload
    if chosen.project and file and file.is_given and "steering are for" not in st.session_state:
        st.switch_page(COMMUNITIES_PAGE)


@contextmanager
def hiding_earlier_results(chosen: GraphSource) -> Iterator[None]:
    """Streamlit leaves old elements up until it has new ones. Hide those of another graph."""
    marker = st.container(key="rn-marker").empty()
    if current_visitor().held("drawn") is not chosen:
        marker.html('<span class="rn-new-graph"></span>')
    yield
    marker.empty()
    current_visitor().put("drawn", None, chosen)


def show_title(chosen: GraphSource, about: str = "") -> None:
    size = current_visitor().keep("size", chosen, lambda: size_line(chosen.graph))
    show_html("heading", title=chosen.title, size=size, about=about)


def show_notices(chosen: GraphSource, settings: WalkSettings) -> None:
    """An upload's notices matter, and stand here. Those of other graphs go to the sidebar."""
    if notices := graph_notices(chosen.graph, settings):
        with st.sidebar if chosen.address else st.container():
            note(" ".join(map(template_of, notices)))


def current_graph() -> GraphSource:
    """The graph last chosen, on whichever page."""
    return current_visitor().held("prepared") or sample(FIRST_SAMPLE)


def _choose_sample(messages: DeltaGenerator) -> None:
    name = st.selectbox(
        "Sample",
        SAMPLES,
        format_func=lambda name: SAMPLES[name]["title"],
        key="sample",
        **REMEMBERED,
    )
    st.caption(SAMPLES[name]["source"])
    current_visitor().keep("graph", name, lambda: sample(name))


def _choose_generator(messages: DeltaGenerator) -> None:
    kind = st.selectbox(
        "Generator",
        GENERATORS,
        format_func=lambda kind: GENERATORS[kind].title,
        key="generator",
        **REMEMBERED,
    )
    generator, columns = GENERATORS[kind], st.columns(2)
    parameters = {}
    for i, (name, default) in enumerate(generator.defaults.items()):
        known_as = "graph_seed" if name == "seed" else name
        key, limits = query_params.parameter_key(kind, known_as), query_params.PARAMETERS[known_as]
        st.session_state.setdefault(key, default)
        parameters[name] = columns[i % 2].number_input(
            generator.parameters.get(name, "Graph seed"),
            limits.least,
            limits.most,
            step=limits.step,
            format="%g" if isinstance(default, float) else "%d",
            key=key,
            **REMEMBERED,
        )
    current_visitor().keep(
        "graph", (kind, *parameters.values()), lambda: generated(kind, parameters)
    )


SOURCES: dict[str, Callable[[DeltaGenerator], bool | None]] = {
    "Sample": _choose_sample,
    "Generate": _choose_generator,
    "Upload": choose_file,
}
