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
from rnbrw_app.widgets.messages import note
from rnbrw_app.widgets.polling import result_or_progress
from rnbrw_app.widgets.read_options import chosen_options, offer_alternatives, say_back
from rnbrw_core import InputError
from rnbrw_core.formats import FORMATS

T = TypeVar("T")


def open_on_given_file() -> None:
    """Begin with the files of `rnbrw app FILE`, if it was started so."""
    for variable, slot in ((FILE_VARIABLE, "graph_file"), (TRUTH_VARIABLE, "truth_file")):
        if (path := Path(os.environ.get(variable, ""))).is_file():
            st.session_state.update(
                {slot: Upload(path.name, path.read_bytes()), "source": "Upload"}
            )


def choose_file(messages: DeltaGenerator) -> None:
    """`messages` is the place at the top of the page."""
    formats = ", ".join(entry.title for entry in FORMATS.values())
    file = kept_upload("Graph file", "graph_file", f"{formats}. Any may be gzipped or zipped.")
    with st.expander("Or paste it"):
        st.text_area(
            "One edge a line",
            key="pasted",
            on_change=_take_pasted,
            placeholder="oak, elm\nelm, ash\nash, oak",
            **REMEMBERED,
        )
    with st.expander("Add a node table"):
        nodes = kept_upload("Node table", "node_file", "A row for each node, with its attributes.")
    truth = kept_upload(
        "Known communities (optional)",
        "truth_file",
        "A node and its community on each line, a community on each line, a node table or JSON.",
    )
    if file is None:
        return
    options = chosen_options(file)
    parsed = _queued(
        "parsed", (file, nodes, *options.items()), lambda: parse_upload(file, options, nodes)
    )
    with messages:
        say_back(file, parsed)
        offer_alternatives(file, parsed)
    if parsed is None:
        return
    known = truth or _choose_attribute(parsed)
    if chosen := _queued("uploaded", (parsed, known), lambda: uploaded(parsed, known)):
        current_visitor().keep("graph", chosen, lambda: chosen)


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


def forget_upload(slot: str) -> None:
    """Only a new key empties Streamlit's uploader."""
    if st.session_state.get(slot):
        turn = st.session_state.get(f"{slot}_turn", 0) + 1
        st.session_state.update({slot: None, f"{slot}_turn": turn})


def _take_pasted() -> None:
    if text := st.session_state.pasted.strip():
        _replace("graph_file", Upload("pasted.txt", text.encode()))


def _replace(slot: str, file: Upload | None) -> None:
    st.session_state[slot] = file
    # A second file that is out of sight was for another graph.
    for other in ("truth_file", "node_file") if slot == "graph_file" else ():
        if not st.session_state.get(f"{other}_widget"):
            st.session_state[other] = None
