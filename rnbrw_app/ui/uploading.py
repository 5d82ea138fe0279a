"""Bringing a file: the upload, a preview, and a picker for each guess about how to read it."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import streamlit as st

from rnbrw_app.chosen import Chosen, Upload, uploaded
from rnbrw_app.locations import FILE_VARIABLE, TRUTH_VARIABLE
from rnbrw_app.ui.text import note
from rnbrw_app.ui.visitor import KEPT, visitor
from rnbrw_core import InputError
from rnbrw_core.formats import FORMATS, SEPARATORS, Preview, preview

MAX_EDGES = 2_000_000
Options = dict[str, Any]


def open_on_given_file() -> None:
    """Begin with the files of `rnbrw app FILE`, if it was started so."""
    for variable, slot in ((FILE_VARIABLE, "graph_file"), (TRUTH_VARIABLE, "truth_file")):
        if (path := Path(os.environ.get(variable, ""))).is_file():
            st.session_state.update(
                {slot: Upload(path.name, path.read_bytes()), "source": "Upload"}
            )


def choose_file() -> None:
    formats = ", ".join(entry.title for entry in FORMATS.values())
    file = _uploader("Graph file", "graph_file", f"{formats}. Any may be gzipped or zipped.")
    with st.expander("Or paste it"):
        st.text_area(
            "One edge a line",
            key="pasted",
            on_change=_take_pasted,
            placeholder="oak, elm\nelm, ash\nash, oak",
            **KEPT,
        )
    truth = _uploader(
        "Known communities (optional)",
        "truth_file",
        "A node and its community on each line, or a node table.",
    )
    if file is None:
        return
    options = _reading_options(file)
    earlier = visitor().held("attributes", file) or ()
    attribute = None
    if earlier and truth is None:
        attribute = st.selectbox(
            "Known communities from",
            earlier,
            index=None,
            placeholder="Best guess",
            key=f"attribute {file.token}",
            **KEPT,
        )
    key = file, truth, attribute, tuple(options.items())
    chosen = visitor().keep("graph", key, lambda: _read(file, truth or attribute, options))
    if not earlier and chosen.graph.node_attributes:
        visitor().put("attributes", file, tuple(chosen.graph.node_attributes))
        st.rerun()


def _read(file: Upload, truth: Upload | str | None, options: Options) -> Chosen:
    chosen = uploaded(file, truth, options)
    graph = chosen.graph
    if not graph.m:
        raise InputError(f"{file.name} has no edge between two different nodes. Check the columns.")
    if max(graph.n, graph.m) > MAX_EDGES:
        raise InputError(
            f"{file.name} has {graph.n:,} nodes and {graph.m:,} edges, and the app takes up to "
            f"{MAX_EDGES:,} of each. Use the rnbrw command for it."
        )
    return chosen


def _uploader(label: str, slot: str, about: str) -> Upload | None:
    """Streamlit's uploader forgets its file when hidden, so the session keeps a copy."""

    def take() -> None:
        file = st.session_state[f"{slot}_widget"]
        _replace(slot, file and Upload(file.name, file.getvalue()))

    shown = st.file_uploader(label, key=f"{slot}_widget", on_change=take, help=about)
    kept: Upload | None = st.session_state.get(slot)
    if kept and (shown is None or shown.name != kept.name):
        with st.container(horizontal=True, vertical_alignment="center"):
            note(f"Using {kept.name}")
            st.button(
                "Remove",
                key=f"{slot}_remove",
                type="tertiary",
                on_click=_replace,
                args=[slot, None],
            )
    return kept


def _take_pasted() -> None:
    if text := st.session_state.pasted.strip():
        _replace("graph_file", Upload("pasted.txt", text.encode()))


def _replace(slot: str, file: Upload | None) -> None:
    st.session_state[slot] = file
    if not st.session_state.get(
        "truth_file_widget"
    ):  # one that is out of sight was for another graph
        st.session_state.truth_file = None


def _reading_options(file: Upload) -> Options:
    """The choices that differ from the guesses. Each picker starts from the guess so far."""
    options: Options = {}

    def key(name: str) -> str:
        return f"{name} {file.token} {options}"

    def pick(
        name: str, label: str, choices: Iterable[Any], guess: Any, title: Callable[[Any], str] = str
    ) -> None:
        choices = list(dict.fromkeys([*choices, guess]))
        value = st.selectbox(label, choices, choices.index(guess), title, key(name), **KEPT)
        options.update({name: value} if value != guess else {})

    def look() -> Preview | None:
        previews = visitor().keep("previews", file, dict)
        if repr(options) not in previews:
            previews[repr(options)] = preview(file.open(), **options)
        return previews[repr(options)]

    pick(
        "format",
        "Format",
        ["", *FORMATS],
        "",
        lambda name: FORMATS[name].title if name else "Detect from the content",
    )
    if (seen := look()) and len(seen.sheets) > 1:
        pick("sheet", "Sheet", seen.sheets, seen.sheet)
    if (seen := look()) and seen.separator:
        names = {mark: name.capitalize() for name, mark in SEPARATORS.items()}
        pick("separator", "Separator", names, seen.separator, lambda mark: names.get(mark, mark))
    if (seen := look()) and st.checkbox(
        "A row names the columns", seen.header, key("header"), **KEPT
    ) != seen.header:
        options["header"] = not seen.header
    if seen := look():
        columns = {name: [row[i] for row in seen.rows] for i, name in enumerate(seen.column_names)}
        st.dataframe(
            columns,
            hide_index=True,
            row_height=26,
            height="content",
            alt="The first rows of the file",
        )
        if seen.columns and (picked := _pick_columns(seen, key("columns"))) != seen.columns:
            options["columns"] = picked
    if st.toggle("Follow the edges' direction", key=f"directed {file.token}", **KEPT):
        options["directed"] = True
    return options


def _pick_columns(seen: Preview, key: str) -> tuple[int, ...]:
    names = dict(enumerate(["None", *seen.column_names]))
    picked = []
    for role, guess in zip(
        ("Source", "Target", "Weight"), (*(seen.columns or ()), 0), strict=False
    ):
        choices = list(names)[role != "Weight" :]
        label = f"{role} column"
        picked.append(
            st.selectbox(
                label, choices, choices.index(guess), names.__getitem__, f"{role} {key}", **KEPT
            )
        )
    return tuple(filter(None, picked))
