"""A preview of an upload, and a picker for each guess about how to read it."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.uploads import ReadUpload
from rnbrw_app.widgets.fields import action, choice_field, field
from rnbrw_app.widgets.messages import LABELS, as_markdown
from rnbrw_app.work import Work
from rnbrw_core.formats import FORMATS, SEPARATORS, Preview
from rnbrw_core.formats.meanings import understood
from rnbrw_core.formats.options import MEANINGS
from rnbrw_core.messages import option, template_of
from rnbrw_core.projects.model.commands import SetReading
from rnbrw_core.wording import counted

IN_ORDER = ("format", "sheet", "separator", "header", "columns")
"""A choice among these leaves those that follow it to be guessed again."""
ENDS = {"": "As guessed", False: "One kind of node", True: "Two kinds of node"}
VALUES = {"": "As guessed", **{name: x.capitalize() for name, x in MEANINGS.items()}}
DOUBTS = (("meaning", "distance"), ("two_mode", True), ("two_mode", False))
"""A notice that offers one of these is not sure of its guess."""
ROLES = ("Source", "Target", "Weight")
PANEL_WIDTH, SHOWN_ROWS = 560, 4


def say_back(work: Work, read: ReadUpload | None) -> None:
    """One sentence, with the choices one click away. A choice that is in doubt is shown open."""
    visitor, source = current_visitor(), work.record.source
    options, graph = source.choices.options, source.graph if read and not read.error else None
    if read:  # while another reading is under way, the pickers stay as they were
        visitor.put("preview", source.given, read.preview)
    seen: Preview | None = visitor.held("preview", source.given)
    doubts: set[str] = visitor.keep("doubts", source.given, set)
    notices = "".join(map(template_of, graph.notices)) if graph else ""
    doubts |= {name for name, value in DOUBTS if option(name, value) in notices}
    values = [seen.column_names[k - 1] for k in (seen.columns or ())[2:]] if seen else []
    sentence = understood(graph, "".join(values), options.get("meaning")) if graph else ""

    row = st.container(horizontal=True, vertical_alignment="center")
    row.markdown(as_markdown(sentence), width="content")
    folded = row.popover("Change how it is read", icon=":material/tune:", width="content")
    with folded:
        _pick_layout(work, seen)
    if seen and seen.columns:
        numbers = _column_numbers(seen, options)
        with (row if None in numbers else folded).container(horizontal=True, width=PANEL_WIDTH):
            _pick_columns(work, seen, numbers)
    with row.container(width=420) if "meaning" in doubts else folded:
        _pick(work, "meaning", VALUES, "", VALUES.__getitem__)
    if seen and seen.columns:
        with row.container(width=220) if "two_mode" in doubts else folded:
            _pick(work, "two_mode", ENDS, "", ENDS.__getitem__)
    with folded:
        _tick(work, "directed", False, st.toggle)


def _pick_layout(work: Work, seen: Preview | None) -> None:
    titles = {"": "Detect from the content", **{name: x.title for name, x in FORMATS.items()}}
    with st.container(horizontal=True, width=PANEL_WIDTH):
        _pick(work, "format", titles, "", titles.__getitem__)
        if seen and (len(seen.sheets) > 1 or "sheet" in work.record.source.choices.options):
            _pick(work, "sheet", seen.sheets, seen.sheet)
        if seen and seen.separator:
            names = {mark: name.capitalize() for name, mark in SEPARATORS.items()}
            _pick(work, "separator", names, seen.separator, lambda mark: names.get(mark, mark))
    if seen:
        _tick(work, "header", seen.header, st.checkbox)
        rows = seen.rows[:SHOWN_ROWS]
        columns = {name: [row[i] for row in rows] for i, name in enumerate(seen.column_names)}
        about = "The first rows of the file"
        st.dataframe(columns, hide_index=True, row_height=26, height="content", alt=about)


def offer_alternatives(work: Work, read: ReadUpload | None) -> None:
    """The readings of an ambiguous table, side by side. They stay up once one has been chosen."""
    visitor, source = current_visitor(), work.record.source
    options, seen = source.choices.options, read.preview if read else None
    kept = {name: x for name, x in options.items() if name in ("sheet", "separator", "directed")}
    key = source.given, *kept.items()
    if seen and options == kept:
        visitor.put("alternatives", key, seen.alternatives)
    if not (alternatives := visitor.held("alternatives", key)):
        return
    st.info("This table can be read in more than one way. Which is it?", icon=":material/help:")
    for k, (place, way) in enumerate(zip(st.columns(len(alternatives)), alternatives, strict=True)):
        choose = SetReading({"options": {**kept, **way.options}})
        is_shown = choose.apply(work.record) is work.record or (k == 0 and options == kept)
        with place.container(border=True, height="stretch"):
            st.markdown(as_markdown(f"{way.title[0].upper()}{way.title[1:]}"))
            st.caption(f"{counted(way.nodes, 'node')} and {counted(way.edges, 'edge')}")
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


def _pick(
    work: Work, name: str, choices: Iterable[Any], guess: Any, title: Callable[[Any], str] = str
) -> None:
    value = work.record.source.choices.options.get(name, guess)
    listed, send = dict.fromkeys([*choices, value]), partial(_choose, work, name)
    choice_field(LABELS[name], f"read.{name}", listed, value, send, work, format_func=title)


def _tick(work: Work, name: str, guess: bool, control: Callable[..., object]) -> None:
    value = work.record.source.choices.options.get(name, guess)
    control(LABELS[name], value, field(f"read.{name}", value, partial(_choose, work, name), work))


def _column_numbers(seen: Preview, options: Mapping[str, Any]) -> list[int | None]:
    """For each role: from 1, with 0 for no weight, and None for a column that this file lacks."""
    numbers = {x: k for k, name in enumerate(seen.column_names, 1) for x in (k, str(k), name)}
    return [*map(numbers.get, options.get("columns", seen.columns)), 0][: len(ROLES)]


def _pick_columns(work: Work, seen: Preview, numbers: list[int | None]) -> None:
    """A column is chosen by its heading, so that newer data may have it in another place."""
    names = dict(enumerate(["None", *seen.column_names]))
    chosen = [*work.record.source.choices.options.get("columns", seen.columns or ()), 0]

    def named(number: int) -> int | str:
        return names[number] if number and seen.header and not names[number].isdecimal() else number

    def send(place: int, number: int) -> None:
        picked = [number if k == place else x for k, x in enumerate(numbers)]
        columns = (chosen[k] if x is None else named(x) for k, x in enumerate(picked))
        _choose(work, "columns", tuple(filter(None, columns)))

    for place, (role, number) in enumerate(zip(ROLES, numbers, strict=True)):
        listed = [key for key in names if key or role == "Weight"]
        options = {"format_func": names.get, "placeholder": f"In place of {chosen[place]}"}
        label, scope = f"{role} column", (work, seen.column_names)
        choice_field(label, f"read.{role}", listed, number, partial(send, place), scope, **options)
