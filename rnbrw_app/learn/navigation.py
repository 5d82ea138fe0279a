"""Getting from lesson to lesson, and the offer of the visitor's graph. The address rules."""

from contextlib import suppress

import streamlit as st
from streamlit.errors import StreamlitAPIException

from rnbrw_app.learn import LESSONS
from rnbrw_app.learn.lesson import Stage
from rnbrw_app.learn.questions import QUESTIONS
from rnbrw_app.server.visitor import REMEMBERED, current_visitor
from rnbrw_app.sketch.questions import KINDS
from rnbrw_app.sketch.sections import OWN
from rnbrw_app.web import asset_text
from rnbrw_app.widgets.chosen_graph import current_graph
from rnbrw_app.widgets.fields import field
from rnbrw_app.widgets.frame import SKETCH_PAGE, show_html
from rnbrw_app.widgets.messages import as_markdown, note, show_warnings
from rnbrw_core import Graph
from rnbrw_core.wording import counted, quoted

NAMES = list(LESSONS)
BY_NUMBER = {str(number): name for number, name in enumerate(NAMES, 1)}


def choose_lesson() -> str:
    """The lesson in the address, or else the one last seen."""
    name = st.query_params.setdefault("lesson", current_visitor().held("last lesson") or NAMES[0])
    name = BY_NUMBER.get(name, name)
    if name not in LESSONS:
        show_warnings([f"There is no lesson {quoted(name)}, so this is the first one."])
        name = NAMES[0]
    current_visitor().put("last lesson", None, name)
    st.sidebar.radio(
        "Lessons",
        NAMES,
        format_func=lambda name: as_markdown(_title(name)),
        index=NAMES.index(name),
        key=field("learn_lesson", name, _go_to),
    )
    return name


def describe_own_graph() -> None:
    """Say in the sidebar which lessons can use the graph that was chosen on the Explore page."""
    chosen = current_graph()
    size = f"{counted(chosen.graph.n, 'node')} and {counted(chosen.graph.m, 'edge')}"
    with st.sidebar:
        st.subheader("Your graph", anchor=False)
        note(f"{chosen.title}, with {size}. Choose another on the Explore page.")
        for number, lesson in enumerate(LESSONS.values(), 1):
            if lesson.refusal:
                reason = lesson.refusal(chosen.graph)
                note(f"Lesson {number} {f'cannot use it. {reason}' if reason else 'can use it.'}")


def show_lesson(name: str) -> None:
    st.html(f"<style>{asset_text('web/learn.css')}</style>")
    with st.container(key="rn-lesson"):
        with st.container(horizontal=True, vertical_alignment="center", key="rn-head"):
            show_html("heading", title=_title(name), size="", about="")
            graph = _offer_own_graph(name)
            _turn_pages(NAMES.index(name))
        st.container(key="rn-intro").markdown(LESSONS[name].introduction)
        LESSONS[name].show(Stage(name, graph))
        with suppress(StreamlitAPIException):  # this page was started alone, without the others
            label = f"Try a question: {KINDS[QUESTIONS[name]['ask']].title}"
            place = st.container(key="rn-question")
            place.page_link(SKETCH_PAGE, label=f"{label} →", query_params=QUESTIONS[name])


def _title(name: str) -> str:
    return f"{NAMES.index(name) + 1}. {LESSONS[name].title}"


def _go_to(name: str) -> None:
    st.query_params["lesson"] = name
    for part in OWN:  # the house's drawing
        st.query_params.pop(part, None)


def _offer_own_graph(name: str) -> Graph | None:
    graph, refusal = current_graph().graph, LESSONS[name].refusal
    if refusal is None or refusal(graph):
        return None
    return graph if st.toggle("Use your graph", key=f"learn_own_{name}", **REMEMBERED) else None


def _turn_pages(place: int) -> None:
    earlier, later = NAMES[:place][-1:], NAMES[place + 1 :][:1]
    st.button("Previous", key="learn_previous", on_click=_go_to, args=earlier, disabled=not earlier)
    if later:
        label = f"Next: {LESSONS[later[0]].title}"
        st.button(label, key="learn_next", type="primary", on_click=_go_to, args=later)
    elif st.button("Next: explore a network", key="learn_leave", type="primary"):
        st.switch_page("pages/explore.py")
