"""What was understood of an upload, its first rows under their roles, and any close readings."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import streamlit as st

from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.uploads import ReadUpload
from rnbrw_app.views.reading import reading_sentence
from rnbrw_app.views.small_picture import small_picture
from rnbrw_app.widgets.column_roles import Column, attribute_columns, by_headings, table_columns
from rnbrw_app.widgets.fields import action, choice_field, field
from rnbrw_app.widgets.frame import show_html
from rnbrw_app.widgets.messages import LABELS, as_markdown
from rnbrw_app.work import Work
from rnbrw_core.formats import FORMATS, SEPARATORS, Preview
from rnbrw_core.formats.options import MEANINGS
from rnbrw_core.graph.model import how_read
from rnbrw_core.messages import option, template_of
from rnbrw_core.projects.model.commands import SetReading
from rnbrw_core.wording import counted

IN_ORDER = ("format", "sheet", "separator", "header", "columns", "weight")
"""A choice among these leaves those that follow it to be guessed again."""
ENDS = {"": "As guessed", False: "One kind of node", True: "Two kinds of node"}
VALUES = {"": "As guessed", **{name: x.capitalize() for name, x in MEANINGS.items()}}
DOUBTS = (("meaning", "distance"), ("two_mode", True), ("two_mode", False))
"""A notice that offers one of these is not sure of its guess."""
SHOWN_COLUMNS, COLUMN_WIDTH = 40, 132


def show_reading(work: Work, read: ReadUpload | None) -> None:
    """One sentence, with the reading one click away. A choice that is in doubt stands beside it."""
    visitor, source = current_visitor(), work.record.source
    graph = source.graph if read and not read.error else None
    if read:  # while another reading is under way, the rows stay as they were
        visitor.put("last read", source.given, (read.preview, graph))
    seen, shown = visitor.held("last read", source.given) or (None, None)
    doubts: set[str] = visitor.keep("doubts", source.given, set)
    notices = "".join(map(template_of, graph.notices)) if graph else ""
    doubts |= {name for name, value in DOUBTS if option(name, value) in notices}

    row = st.container(horizontal=True, vertical_alignment="center")
    sentence = reading_sentence(graph, how_read(graph)) if graph else ""
    row.markdown(as_markdown(sentence), width="content")
    is_open = bool(visitor.held("reading is shown", work))
    key = field("read.shown", is_open, partial(visitor.put, "reading is shown", work), work)
    row.toggle("Show the reading", is_open, key)
    if is_open:
        options = source.choices.options
        with st.container(border=True):
            if seen:
                _show_columns(work, table_columns(seen, options, shown))
            elif shown:
                _show_columns(work, attribute_columns(shown, options))
            _pick_layout(work, seen)
    elif "meaning" in doubts:
        with row.container(width=420):
            _pick(work, "meaning", VALUES)
    if not is_open and "two_mode" in doubts:
        with row.container(width=220):
            _pick(work, "two_mode", ENDS)


def _show_columns(work: Work, columns: Sequence[Column]) -> None:
    def send(choices: Mapping[str, Any], role: str) -> None:
        work.send(SetReading({"options": choices[role]}))

    strip = st.container(horizontal=True, wrap=False, gap="xsmall", key="rn-columns")
    for k, (heading, cells, role, choices) in enumerate(columns):
        is_used = role not in (None, "Other")
        if k >= SHOWN_COLUMNS and not is_used:
            continue
        kind = "used" if is_used else "spare"
        with strip.container(width=COLUMN_WIDTH, gap=None, key=f"rn-{kind}-column {k}"):
            if role:
                key = field(f"read.role {k + 1}", role, partial(send, choices), (work, *choices))
                label, index = as_markdown(f"The role of {heading}"), [*choices].index(role)
                st.radio(label, [*choices], index, key=key, label_visibility="collapsed")
            show_html("column", heading=heading, cells=cells)


def _pick_layout(work: Work, seen: Preview | None) -> None:
    titles = {"": "Detect from the content", **{name: x.title for name, x in FORMATS.items()}}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _pick(work, "meaning", VALUES)
        if seen and seen.format == "edgelist":
            _pick(work, "two_mode", ENDS)
        _pick(work, "format", titles)
        if seen and (len(seen.sheets) > 1 or "sheet" in work.record.source.choices.options):
            _pick(work, "sheet", {sheet: sheet for sheet in seen.sheets}, seen.sheet)
        if seen and seen.separator:
            names = {mark: name.capitalize() for name, mark in SEPARATORS.items()}
            _pick(work, "separator", names, seen.separator)
    with st.container(horizontal=True):
        if seen:
            _tick(work, "header", seen.header)
        _tick(work, "directed", False)


def offer_alternatives(work: Work, read: ReadUpload | None) -> None:
    """The readings of an ambiguous table, side by side. They stay up once one has been chosen."""
    visitor, source = current_visitor(), work.record.source
    options, seen = source.choices.options, read.preview if read else None
    kept = {name: x for name, x in options.items() if name in ("sheet", "separator", "directed")}
    key = source.given, *kept.items()
    if seen and options == kept:
        ways = [by_headings(way, seen) for way in seen.alternatives]
        visitor.keep("alternatives", key, lambda: [(x, small_picture(x.first_edges)) for x in ways])
    if not (alternatives := visitor.held("alternatives", key)):
        return
    st.info("This table can be read in more than one way. Which is it?", icon=":material/help:")
    places = st.columns(len(alternatives))
    for k, (place, (way, picture)) in enumerate(zip(places, alternatives, strict=True)):
        choose = SetReading({"options": {**kept, **way.options}})
        is_shown = choose.apply(work.record) is work.record or (k == 0 and options == kept)
        with place.container(border=True, height="stretch", gap="xsmall"):
            st.image(picture, alt="The graph that this reading gives")
            st.markdown(as_markdown(f"{way.title[0].upper()}{way.title[1:]}"))
            part = f", of which {len(way.first_edges)} are drawn"
            size = f"{counted(way.nodes, 'node')} and {counted(way.edges, 'edge')}"
            st.caption(size + part if way.edges > len(way.first_edges) else size)
            st.button(
                "Shown below" if is_shown else "Read it this way",
                key=f"alternative {k}",
                icon=":material/check:" if is_shown else None,
                disabled=is_shown,
                on_click=action(work.send, choose),
            )


def _choose(work: Work, name: str, value: Any) -> None:
    later = IN_ORDER[IN_ORDER.index(name) :] if name in IN_ORDER else ()
    options = {key: x for key, x in work.record.source.choices.options.items() if key not in later}
    work.send(SetReading({"options": {**options, name: None if value == "" else value}}))


def _pick(work: Work, name: str, titles: Mapping[Any, str], guess: Any = "") -> None:
    value = work.record.source.choices.options.get(name, guess)
    titles = titles if value in titles else {**titles, value: str(value)}
    choice_field(LABELS[name], f"read.{name}", titles, value, partial(_choose, work, name), work)


def _tick(work: Work, name: str, guess: bool) -> None:
    value = work.record.source.choices.options.get(name, guess)
    key = field(f"read.{name}", value, partial(_choose, work, name), work)
    st.checkbox(LABELS[name], value, key)
