"""Ways to take a result away: files made on demand, a snippet and a link."""

from collections.abc import Callable
from functools import partial
from pathlib import PurePath
from typing import Any

import streamlit as st

from rnbrw_app.views.scores import TextTable, table_as_csv
from rnbrw_app.widgets.frame import show_html
from rnbrw_core import Graph
from rnbrw_core.formats import WRITERS, Results, serialise


def file_stem(title: str) -> str:
    """
    >>> file_stem("My network (2).csv")
    'my-network--2'
    """
    return "".join(c if c.isalnum() else "-" for c in PurePath(title).stem.lower()).strip("-")


def offer_file(
    label: str, name: str, mime: str, content: Callable[[], bytes | str], **options: Any
) -> None:
    icon = ":material/download:"
    st.download_button(label, content, name, mime, on_click="ignore", icon=icon, **options)


def offer_results(
    label: str,
    stem: str,
    format: str,
    results: Callable[[str], Results],
    table: str = "edges",
    **options: Any,
) -> None:
    """`results` makes what to write in a format."""

    def content() -> bytes:
        return serialise(results(format), format, table=table)

    writer = WRITERS[format]
    offer_file(label, f"{stem}{writer.extension}", writer.mime, content, **options)


def offer_formats(stem: str, graph: Graph, results: Callable[[str], Results]) -> None:
    """Each of those that hold more than one table."""
    for format, writer in WRITERS.items():
        if not writer.is_one_table:
            is_too_long = max(graph.n, graph.m) > writer.max_rows
            offer_results(writer.title, stem, format, results, disabled=is_too_long)


def show_table(table: TextTable, stem: str) -> None:
    """With a button that saves it."""
    with st.container(gap=None):
        show_html("table", table=table)
        name, content = f"{stem}.csv", partial(table_as_csv, table)
        label, key = "This table as CSV", f"csv {stem}"
        offer_file(label, name, "text/csv", content, key=key, type="tertiary")


def offer_code_and_link(code: str, url: str | None) -> None:
    with st.popover("Python", icon=":material/code:"):
        st.caption("This gives the same numbers:")
        st.code(code, language="python")
    if url:
        with st.popover("Link", icon=":material/link:"):
            st.caption("This address restores the graph, the settings and the seed:")
            st.code(url, language=None, wrap_lines=True)
