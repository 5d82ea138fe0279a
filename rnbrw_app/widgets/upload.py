"""Bringing a file: the upload, its parsing in the job queue, and its known communities."""

import os
from collections.abc import Callable, Hashable
from pathlib import Path
from typing import TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rnbrw_app.locations import FILE_VARIABLE, TRUTH_VARIABLE
from rnbrw_app.server.visitor import REMEMBERED, current_visitor
from rnbrw_app.uploads import ParsedUpload, Upload, parse_upload, uploaded
from rnbrw_app.widgets.kept_work import forget_upload, offer_kept_uploads
from rnbrw_app.widgets.messages import note
from rnbrw_app.widgets.polling import result_or_progress
from rnbrw_app.widgets.read_options import chosen_options, offer_alternatives, say_back
from rnbrw_core import InputError
from rnbrw_core.formats import FORMATS
from rnbrw_core.formats.binary import PROJECT

T = TypeVar("T")


def open_on_given_file() -> bool:
    """Begin with the files of `rnbrw app FILE`, if it was started so."""
    for variable, slot in ((FILE_VARIABLE, "graph_file"), (TRUTH_VARIABLE, "truth_file")):
        if (path := Path(os.environ.get(variable, ""))).is_file():
            st.session_state[slot] = Upload(path.name, path.read_bytes(), is_given=True)
    return "graph_file" in st.session_state


def choose_file(messages: DeltaGenerator) -> bool:
    """Whether a file is still being read. `messages` is the place at the top of the page."""
    formats = ", ".join(entry.title for entry in FORMATS.values())
    file = kept_upload("Graph file", "graph_file", f"{formats}. Any may be gzipped or zipped.")
    offer_kept_uploads(file)
    with st.expander("Paste it, or add to it"):
        st.text_area(
            "One edge a line",
            key="pasted",
            on_change=_take_pasted,
            placeholder="oak, elm\nelm, ash\nash, oak",
            **REMEMBERED,
        )
        nodes = kept_upload("Node table", "node_file", "A row for each node, with its attributes.")
        truth = kept_upload(
            "Known communities",
            "truth_file",
            "A node and its community on each line, a community on each line, a table or JSON.",
        )
        attribute_place = st.container()
    if file is None:
        return False
    options = chosen_options(file)
    parsed = _queued(
        "parsed", (file, nodes, *options.items()), lambda: parse_upload(file, options, nodes)
    )
    with messages:
        is_project = file.name.lower().endswith(f".{PROJECT}") or (parsed and parsed.stored)
        if not (file.kept or is_project):
            say_back(file, parsed)
            offer_alternatives(file, parsed)
    if parsed is None:
        return True
    with attribute_place:
        known = truth or _choose_attribute(parsed)
    if chosen := _queued("uploaded", (parsed, known), lambda: uploaded(parsed, known)):
        current_visitor().keep("graph", chosen, lambda: chosen)
    return chosen is None


def _queued(slot: str, key: Hashable, work: Callable[[], T]) -> T | None:
    """The result of `work`, or None while it runs. A failure is kept too, and raised each time."""
    job = current_visitor().job(slot, key, lambda _: work())
    if job.error:
        raise InputError(job.error)
    with st.container():
        return result_or_progress(slot, job, "Reading the file", stoppable=False)


def _choose_attribute(parsed: ParsedUpload) -> str | None:
    if not (parsed.graph and parsed.graph.node_attributes):
        return None
    return st.selectbox(
        "Known communities from",
        list(parsed.graph.node_attributes),
        index=None,
        placeholder="Best guess",
        key=f"attribute {parsed.file.token}",
        **REMEMBERED,
    )


def kept_upload(label: str, slot: str, about: str) -> Upload | None:
    """Streamlit's uploader forgets its file when hidden, so the session keeps a copy."""

    key = f"{slot}_widget{st.session_state.get(f'{slot}_turn', '')}"

    def take() -> None:
        file = st.session_state[key]
        _replace(slot, file and Upload(file.name, file.getvalue()))

    shown = st.file_uploader(label, key=key, on_change=take, help=about)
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
    if slot == "graph_file" and st.session_state.get(slot):  # the other files were for that graph
        forget_upload("truth_file")
        forget_upload("node_file")
    st.session_state[slot] = file
