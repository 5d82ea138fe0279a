"""A preview of an upload, and a picker for each guess about how to read it."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import streamlit as st

from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.uploads import ParsedUpload, Upload
from rnbrw_app.widgets.messages import LABELS, as_markdown
from rnbrw_core.formats import FORMATS, SEPARATORS, Preview
from rnbrw_core.formats.options import MEANINGS
from rnbrw_core.messages import option, template_of
from rnbrw_core.wording import counted

IN_ORDER = ("format", "sheet", "separator", "header", "columns")
"""A choice among these leaves those that follow it to be guessed again."""
ENDS = {"": "As guessed", False: "One kind of node", True: "Two kinds of node"}
VALUES = {"": "As guessed", **{name: x.capitalize() for name, x in MEANINGS.items()}}
DOUBTS = (("meaning", "distance"), ("two_mode", True), ("two_mode", False))
"""A notice that offers one of these is not sure of its guess."""
PANEL_WIDTH, SHOWN_ROWS = 560, 4


def chosen_options(file: Upload) -> dict[str, Any]:
    """What the visitor has chosen in place of the guesses."""
    return current_visitor().keep("read options", file, dict)


def say_back(file: Upload, parsed: ParsedUpload | None) -> None:
    """One sentence, with the choices one click away. A choice that is in doubt is shown open."""
    visitor = current_visitor()
    # If a choice leaves nothing to preview, its picker must stay so that it can be taken back.
    if parsed and (parsed.preview or parsed.graph):
        visitor.put("preview", file, parsed.preview)
    doubts: set[str] = visitor.keep("doubts", file, set)
    notices = "".join(map(template_of, parsed.graph.notices)) if parsed and parsed.graph else ""
    doubts |= {name for name, value in DOUBTS if option(name, value) in notices}
    seen: Preview | None = visitor.held("preview", file)
    row = st.container(horizontal=True, vertical_alignment="center")
    row.markdown(as_markdown(parsed.sentence if parsed else ""), width="content")
    folded = row.popover("Change how it is read", icon=":material/tune:", width="content")
    with folded:
        _pick_layout(file, seen)
    with row.container(width=420) if "meaning" in doubts else folded:
        _pick(file, "meaning", VALUES, "", VALUES.__getitem__)
    if seen and seen.columns:
        with row.container(width=220) if "two_mode" in doubts else folded:
            _pick(file, "two_mode", ENDS, "", ENDS.__getitem__)
    folded.toggle(value=chosen_options(file).get("directed", False), **_widget(file, "directed"))


def _pick_layout(file: Upload, seen: Preview | None) -> None:
    options, pick = chosen_options(file), partial(_pick, file)
    titles = {"": "Detect from the content", **{name: x.title for name, x in FORMATS.items()}}
    with st.container(horizontal=True, width=PANEL_WIDTH):
        pick("format", titles, "", titles.__getitem__)
        if seen and len(seen.sheets) > 1:
            pick("sheet", seen.sheets, seen.sheet)
        if seen and seen.separator:
            names = {mark: name.capitalize() for name, mark in SEPARATORS.items()}
            pick("separator", names, seen.separator, lambda mark: names.get(mark, mark))
    if seen:
        st.checkbox(value=options.get("header", seen.header), **_widget(file, "header"))
        rows = seen.rows[:SHOWN_ROWS]
        columns = {name: [row[i] for row in rows] for i, name in enumerate(seen.column_names)}
        about = "The first rows of the file"
        st.dataframe(columns, hide_index=True, row_height=26, height="content", alt=about)
    if seen and seen.columns:
        with st.container(horizontal=True, width=PANEL_WIDTH):
            _pick_columns(file, seen.column_names, options.get("columns", seen.columns))


def offer_alternatives(file: Upload, parsed: ParsedUpload | None) -> None:
    """The readings of an ambiguous table, side by side. They stay up once one has been chosen."""
    visitor, options = current_visitor(), chosen_options(file)
    seen = parsed.preview if parsed else None
    kept = {name: x for name, x in options.items() if name in ("sheet", "separator", "directed")}
    if seen and options == kept:
        visitor.put("alternatives", (file, *kept.items()), seen.alternatives)
    if not (alternatives := visitor.held("alternatives", (file, *kept.items()))):
        return
    st.info("This table can be read in more than one way. Which is it?", icon=":material/help:")
    for k, (place, way) in enumerate(zip(st.columns(len(alternatives)), alternatives, strict=True)):
        is_shown = options == {**kept, **way.options} or (k == 0 and options == kept)
        with place.container(border=True, height="stretch"):
            st.markdown(as_markdown(f"{way.title[0].upper()}{way.title[1:]}"))
            st.caption(f"{counted(way.nodes, 'node')} and {counted(way.edges, 'edge')}")
            st.button(
                "Shown below" if is_shown else "Read it this way",
                key=f"alternative {k}",
                icon=":material/check:" if is_shown else None,
                disabled=is_shown,
                on_click=_choose_all,
                args=[file, {**kept, **way.options}],
            )


def choose_option(file: Upload, name: str, value: Any) -> None:
    later = IN_ORDER[IN_ORDER.index(name) :] if name in IN_ORDER else ()
    options = {key: x for key, x in chosen_options(file).items() if key not in (name, *later)}
    if value or (value is False and name != "directed"):
        options[name] = value
    _choose_all(file, options)


def _choose_all(file: Upload, options: dict[str, Any]) -> None:
    current_visitor().put("read options", file, options)


def _widget(
    file: Upload, name: str, label: str = "", to_option: Callable[[Any], Any] = lambda x: x
) -> dict[str, Any]:
    """New guesses give the widgets new keys, so that they start from them."""
    guesses = hash(current_visitor().held("preview", file))
    key = f"{label or name} {file.token} {chosen_options(file)} {guesses}"
    return {
        "label": label or LABELS[name],
        "key": key,
        "on_change": lambda: choose_option(file, name, to_option(st.session_state[key])),
    }


def _pick(
    file: Upload, name: str, choices: Iterable[Any], guess: Any, title: Callable[[Any], str] = str
) -> None:
    value = chosen_options(file).get(name, guess)
    listed = list(dict.fromkeys([*choices, value]))
    st.selectbox(
        options=listed, index=listed.index(value), format_func=title, **_widget(file, name)
    )


def _pick_columns(file: Upload, headings: tuple[str, ...], columns: tuple[int, ...]) -> None:
    names = dict(enumerate(["None", *headings]))
    picked = dict(zip(("Source", "Target", "Weight"), (*columns, 0), strict=False))

    def with_column(role: str, number: int) -> tuple[int, ...]:
        return tuple(filter(None, (picked | {role: number}).values()))

    for role, number in picked.items():
        listed = [key for key in names if key or role == "Weight"]
        widget = _widget(file, "columns", f"{role} column", partial(with_column, role))
        index = listed.index(number) if number in listed else 0
        st.selectbox(options=listed, index=index, format_func=names.__getitem__, **widget)
