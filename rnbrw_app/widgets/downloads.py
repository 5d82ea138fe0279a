"""Ways to take a result away: files made on demand, a snippet and a link."""

from collections.abc import Callable
from functools import partial
from pathlib import PurePath
from typing import Any

import streamlit as st

from rnbrw_app.views.scores import TextTable, table_as_csv
from rnbrw_app.widgets.frame import show_html
from rnbrw_core.formats import WRITERS, Results, serialise


def file_stem(title: str) -> str:
    """
    >>> file_stem("My network (2).csv")
    'my-network--2'
    """
    return "".join(c if c.isalnum() else "-" for c in PurePath(title).stem.lower()).strip("-")


def offer_file(
    label: str, name: str, mime: str, content: Callable[[], bytes | str], *, disabled: bool = False
) -> None:
    icon = ":material/download:"
    st.download_button(label, content, name, mime, on_click="ignore", icon=icon, disabled=disabled)


def offer_results(
    label: str,
    stem: str,
    format: str,
    results: Callable[[str], Results],
    table: str = "edges",
    *,
    disabled: bool = False,
) -> None:
    """`results` makes what to write in a format."""
    writer = WRITERS[format]
    offer_file(
        label,
        f"{stem}{writer.extension}",
        writer.mime,
        lambda: serialise(results(format), format, table=table),
        disabled=disabled,
    )


def show_table(table: TextTable, stem: str) -> None:
    """With a button that saves it."""
    with st.container(gap=None):
        show_html("table", table=table)
        name, content = f"{stem}.csv", partial(table_as_csv, table)
        look: dict[str, Any] = {"type": "tertiary", "icon": ":material/download:"}
        st.download_button(
            "This table as CSV", content, name, "text/csv", f"csv {stem}", on_click="ignore", **look
        )


def offer_code_and_link(code: str, url: str | None) -> None:
    with st.popover("Python", icon=":material/code:"):
        st.caption("This gives the same numbers:")
        st.code(code, language="python")
    if url:
        with st.popover("Link", icon=":material/link:"):
            st.caption("This address restores the graph, the settings and the seed:")
            st.code(url, language=None, wrap_lines=True)
