"""The sidebar in which a visitor picks a sample, generates a graph or brings a file."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import streamlit as st

from rnbrw_app import samples
from rnbrw_app.samples import SAMPLES
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.warm_up import PREPARING, is_warm
from rnbrw_app.server.works import GENERATE, SAMPLE, STILL_SHOWN, UPLOAD, Works, current_works
from rnbrw_app.streamlit_compat.elements import hidden
from rnbrw_app.views.facts import size_line
from rnbrw_app.widgets import query_params
from rnbrw_app.widgets.chosen_graph import ChosenGraph
from rnbrw_app.widgets.fields import choice_field, field
from rnbrw_app.widgets.frame import show_html, sidebar
from rnbrw_app.widgets.history import offer_history
from rnbrw_app.widgets.keeper import current_keeper
from rnbrw_app.widgets.messages import note, show_error, show_warnings
from rnbrw_app.widgets.opening import open_what_is_wanted, warn_if_not_kept
from rnbrw_app.widgets.preparing import choose_steps, offer_advice
from rnbrw_app.widgets.upload import choose_files, read_files
from rnbrw_app.work import MAX_EDGES, Work
from rnbrw_core import InputError
from rnbrw_core.generators import GENERATORS
from rnbrw_core.messages import template_of
from rnbrw_core.projects.model.record import Record
from rnbrw_core.projects.results import graph_of
from rnbrw_core.settings import WalkSettings
from rnbrw_core.weightings.edge_weights import graph_notices


def choose_graph() -> ChosenGraph:
    """The visitor's graph. The page stops here while there is none to show."""
    works, keeper = current_works(), current_keeper()
    # The keeper has a place of its own, or Streamlit would mount it anew when the messages change.
    messages, keeping = st.container(key="rn-messages"), hidden("keeping")
    preparing = None if is_warm.is_set() else messages.empty()
    if preparing:
        preparing.info(PREPARING)
    with messages:
        work = open_what_is_wanted(works)
        chosen = _graph_to_show(works, work) if work else None
    with st.sidebar if works.tab == UPLOAD else sidebar("graph"):  # a file may give no picture
        _choose_source(works)
        if work:
            choose_steps(work, chosen.graph if chosen and chosen.work is work else None)
    if preparing:
        preparing.empty()
    with keeping:
        keeper.connect(None if not chosen else "" if chosen.work.about else chosen.work.id)
        if chosen:
            keeper.store(chosen.work, "page")
    with messages:
        if works.refusal:
            show_error(works.refusal)
        if not chosen:
            st.stop()
        show_warnings(current_visitor().held("address notices", chosen.work.id) or ())
        warn_if_not_kept(chosen.work)
        offer_advice(chosen)
    query_params.publish(chosen.work)
    return chosen


def _graph_to_show(works: Works, work: Work) -> ChosenGraph | None:
    """If a new file gives no graph, say why and keep the one before."""
    record = work.record
    try:
        if not read_files(work):
            return None
        works.shown, graph = work, graph_of(record, MAX_EDGES)
        return ChosenGraph(work, record, graph)
    except InputError as error:
        work.unreadable, cause = record, error.message.template
    before = work.history.without_last_step()
    if before.position < work.history.position and _differ_in_other_files(before.record, record):
        work.history = before
        works.refuse(f"{cause} It was not used.")
        st.rerun()
    earlier = works.shown
    if earlier and earlier.id != work.id and earlier.record is not earlier.unreadable:
        show_error(f"{cause} {STILL_SHOWN}")
        return ChosenGraph(earlier, earlier.record, graph_of(earlier.record, MAX_EDGES))
    show_error(cause)
    offer_history(work)
    return None


def _differ_in_other_files(first: Record, second: Record) -> bool:
    """Whether only a node table or the known communities do. No picker could mend those."""
    one, other = first.source, second.source
    return one.is_read and one.given is other.given and one.choices.options == other.choices.options


@contextmanager
def hiding_earlier_results(chosen: ChosenGraph) -> Iterator[None]:
    """Streamlit leaves old elements up until it has new ones. Hide those of another graph."""
    marker = hidden("marker").empty()
    if current_visitor().held("drawn") not in (None, chosen.graph):
        marker.html('<span class="rn-new-graph"></span>')
    yield
    marker.empty()
    current_visitor().put("drawn", None, chosen.graph)


def show_title(chosen: ChosenGraph, about: str = "") -> None:
    size = current_visitor().keep("size", chosen.graph, lambda: size_line(chosen.graph))
    show_html("heading", title=chosen.title, size=size, about=about)


def show_notices(chosen: ChosenGraph, settings: WalkSettings) -> None:
    """An upload's notices matter, and stand here. Those of other graphs go to the sidebar."""
    if notices := graph_notices(chosen.graph, settings):
        with st.sidebar if chosen.work.about else st.container():
            note(" ".join(map(template_of, notices)))


def _choose_source(works: Works) -> None:
    key, tabs = field("source", works.tab, works.choose_tab), (SAMPLE, GENERATE, UPLOAD)
    st.segmented_control(
        "Graph", tabs, default=works.tab, key=key, required=True, wrap=False, width="stretch"
    )
    {SAMPLE: _choose_sample, GENERATE: _choose_generator, UPLOAD: choose_files}[works.tab](works)


def _choose_sample(works: Works) -> None:
    def send(name: str) -> None:
        works.choose_address({"sample": name})

    titles = {name: entry["title"] for name, entry in SAMPLES.items()}
    choice_field("Sample", "sample", titles, works.sample, send)
    st.caption(SAMPLES[works.sample]["source"])


def _choose_generator(works: Works) -> None:
    def choose_kind(kind: str) -> None:
        works.choose_address({"generator": kind})

    def set_parameter(name: str, value: Any) -> None:
        works.choose_address({**works.generator, name: value})

    kind, titles = works.generator["generator"], {k: x.title for k, x in GENERATORS.items()}
    choice_field("Generator", "generator", titles, kind, choose_kind)
    columns = st.columns(2)
    for i, (name, value) in enumerate(samples.parameters_in(works.generator).items()):
        known_as = samples.address_name(name)
        limits = query_params.PARAMETERS[known_as]
        columns[i % 2].number_input(
            GENERATORS[kind].parameters.get(name, "Graph seed"),
            limits.least,
            limits.most,
            value,
            limits.step,
            format="%g" if isinstance(value, float) else "%d",
            key=field(f"generator.{known_as}", value, partial(set_parameter, known_as), kind),
        )
