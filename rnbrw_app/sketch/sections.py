"""The Sketch page: the pad, where to start from, and where the drawing can go."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from rnbrw_app.samples import SAMPLES, sample
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.works import current_works
from rnbrw_app.sketch.drawing import HOUSE, MAX_NODES, Sketch, from_address, from_graph
from rnbrw_app.sketch.pad import Pad
from rnbrw_app.sketch.questions import question_in
from rnbrw_app.uploads import Upload
from rnbrw_app.widgets.channel import connect
from rnbrw_app.widgets.chosen_graph import current_graph
from rnbrw_app.widgets.downloads import offer_file
from rnbrw_app.widgets.fields import choice_field
from rnbrw_app.widgets.frame import EXPLORE_PAGE, show, show_html
from rnbrw_app.widgets.messages import show_error
from rnbrw_core import InputError
from rnbrw_core.formats import WRITERS, Results, serialise
from rnbrw_core.formats.source import FileContent

SMALL_SAMPLES = ("karate", "southern-women")
OWN = ("edges", "nodes", "at", "ask", "edge")


def open_pad(slot: str) -> Pad:
    """The pad that the address asks for, or else the one that the visitor left."""
    visitor, asked = current_visitor(), _asked()
    held: Pad | None = visitor.held(slot)
    if held and (asked == visitor.held(f"{slot} address") or not (asked or held.question)):
        return held
    try:
        sketch = from_address(asked) if asked else HOUSE
        pad = Pad(sketch, question_in(asked, sketch))
    except InputError as error:
        show_error(
            f"{error.message.template} The pad shows {'your last sketch' if held else 'the house'}."
        )
        return held if held and not held.question else _kept(slot, Pad(HOUSE))
    visitor.put(f"{slot} address", None, asked)
    return _kept(slot, pad)


def _asked() -> dict[str, str]:
    return {name: text for name, text in st.query_params.to_dict().items() if name in OWN}


def _kept(slot: str, pad: Pad) -> Pad:
    current_visitor().put(slot, None, pad)
    return pad


def show_pad(slot: str, pad: Pad, *, credit: str = "closing", is_compact: bool = False) -> None:
    """`slot` is also the name of its line."""
    show({"view": "sketchpad", "data": {"line": slot}}, slot)
    connect(slot, pad.data(credit=credit, is_compact=is_compact), pad.receive)
    if not pad.question:
        _publish(slot, pad.sketch)


def _publish(slot: str, sketch: Sketch) -> None:
    if (address := sketch.address()) != _asked():
        current_visitor().put(f"{slot} address", None, address)
        for name in (name for name in OWN if name not in address):
            st.query_params.pop(name, None)
        st.query_params.update(address)


@st.fragment
def follow_strokes(pad: Pad) -> None:
    show_pad("sketch", pad)


def show_heading(pad: Pad) -> None:
    with st.container(key="rn-title", horizontal=True, vertical_alignment="center"):
        show_html("heading", title="A question" if pad.question else "Sketch", size="", about="")
        if pad.question:
            st.button(
                "Edit this sketch", type="tertiary", on_click=_start, args=[lambda: pad.sketch]
            )
            return
        starts = _starts()
        look = {"placeholder": "Start from…", "label_visibility": "collapsed", "width": 200}
        choice_field(
            "Start from", "sketch_start", starts, None, lambda x: _start(starts[x]), **look
        )
        if st.button("Open in Explore"):
            _open_in_explore(pad.sketch)
        offer_file("GEXF", "sketch.gexf", WRITERS["gexf"].mime, lambda: _as_file(pad.sketch))
    if fault := current_visitor().held("sketch fault"):
        current_visitor().drop("sketch fault")
        show_error(fault)


def _starts() -> dict[str, Callable[[], Sketch]]:
    starts: dict[str, Callable[[], Sketch]] = {"Nothing": Sketch, "The house": lambda: HOUSE}
    for name in SMALL_SAMPLES:
        starts[SAMPLES[name]["title"]] = lambda name=name: from_graph(sample(name).graph)  # type: ignore[misc]
    if (chosen := current_graph()).graph.n <= MAX_NODES:
        starts.setdefault(chosen.title, lambda: from_graph(chosen.graph))
    return starts


def _start(make: Callable[[], Sketch]) -> None:
    try:
        start_from("sketch", make())
    except InputError as error:
        current_visitor().put("sketch fault", None, error.message)


def start_from(slot: str, sketch: Sketch) -> None:
    _publish(slot, _kept(slot, Pad(sketch)).sketch)


def _as_file(sketch: Sketch) -> bytes:
    graph = sketch.graph
    return serialise(Results(replace(graph, positions=None), positions=graph.positions), "gexf")


def _open_in_explore(sketch: Sketch) -> None:
    if not sketch.edges:
        current_visitor().put("sketch fault", None, "Draw an edge first.")
        return
    current_works().bring(Upload(FileContent("sketch.gexf", _as_file(sketch)), is_on_disk=False))
    st.switch_page(EXPLORE_PAGE)
